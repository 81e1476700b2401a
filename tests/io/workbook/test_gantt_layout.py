from itertools import pairwise

import pytest

from tests.io.workbook.plans import START, as_typed, minutes, night_shift, random_plan, replanned
from zerowait.io.workbook.layout.gantt import gantt_bands
from zerowait.scheduling import Plan, Product, Unit
from zerowait.scheduling.model.clock import DAY

SLOTS = 288


@pytest.mark.parametrize("seed", range(40))
def test_every_operation_shows_however_short(seed):
    schedule = as_typed(random_plan(seed))
    bands = gantt_bands(schedule, SLOTS)
    shown = set()
    for lane in (lane for band in bands for lane in band.lanes):
        assert all(0 <= bar.start < bar.end <= SLOTS for bar in lane.bars)
        assert all(first.end <= second.start for first, second in pairwise(lane.bars))
        shown |= {(bar.place, lane.unit) for bar in lane.bars if bar.kind == "operation"}
    assert shown == {
        (place, unit.name)
        for place, batch in enumerate(schedule.batches, start=1)
        for unit, time in zip(schedule.plan.units, batch.times, strict=True)
        if time
    }
    assert all(band.axis.ticks and band.axis.days for band in bands)
    assert len(bands) <= 6 * len(schedule.batches) + 12


def test_bars_stand_under_their_times():
    (band,) = gantt_bands(as_typed(night_shift()), SLOTS)
    ticks = {tick.texts[0]: tick.start for tick in band.axis.ticks}
    assert [bar[:2] for bar in band.lanes[1].bars[:2]] == [
        (ticks["21:00"], ticks["00:00"]),
        (ticks["00:00"], ticks["03:00"]),
    ]
    assert [(day.start, day.texts[0]) for day in band.axis.days] == [
        (0, "Thursday 7 Jan 2027"),
        (ticks["00:00"], "Friday 8 Jan 2027"),
    ]
    assert [(due.start, due.texts[0]) for due in band.axis.due] == [(ticks["04:00"], "▼ PO-7")]


def test_a_long_schedule_is_split_by_day_and_leaves_out_idle_days():
    products = [Product("Blue", minutes(45)), Product("Red", minutes(45), release=4 * DAY)]
    bands = gantt_bands(as_typed(Plan([Unit("Mixer")], products, start=START)), SLOTS)
    assert [band.axis.days[0].texts[1] for band in bands] == ["Thu 7 Jan", "Mon 11 Jan"]


def test_the_plant_rules_are_drawn():
    (band,) = gantt_bands(as_typed(replanned()), SLOTS)
    assert [bar.kind for bar in band.lanes[1].bars][:3] == ["operation", "operation", "wait"]
    assert "downtime" in [bar.kind for bar in band.lanes[1].closures]
    assert not band.lanes[2].closures
    ticks = {tick.texts[0]: tick.start for tick in band.axis.ticks}
    assert ticks["23:00"] < band.axis.replanned < ticks["00:00"]
