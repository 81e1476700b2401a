import random
from dataclasses import fields, replace

import pytest

from tests.io.awkward_plans import awkward_plan
from tests.io.fuzzing import rounds
from zerowait.io.draft.from_plan import from_plan
from zerowait.io.draft.rows import (
    ChangeoverRow,
    DowntimeRow,
    Draft,
    FixedRow,
    ProductRow,
    ShiftRow,
    UnitRow,
)
from zerowait.io.draft.to_plan import to_plan
from zerowait.scheduling import PlanError, Shift
from zerowait.scheduling.model.problems import Place

MINUTE, HOUR = 60_000, 3_600_000
BLUE, RED = ProductRow("Blue", ("1:30", "45")), ProductRow("Red", ("-", "1 h"))
BLANK = ProductRow(" ", ("", ""))
DRAFT = Draft((UnitRow("Reactor"), UnitRow("Dryer")), (BLUE, RED), start="2027-01-04 06:00")


def problems(**changes):
    with pytest.raises(PlanError) as raised:
        to_plan(replace(DRAFT, **changes))
    return {problem.place: problem.message for problem in raised.value.problems}


def test_a_plan_survives_being_a_draft():
    for seed in range(200):
        plan = awkward_plan(seed)
        assert to_plan(from_plan(plan)) == plan


def test_blank_rows_blank_columns_and_stray_spaces_are_ignored():
    untidy = replace(
        DRAFT,
        units=(UnitRow("Reactor "), UnitRow(), UnitRow("Dryer")),
        products=(
            ProductRow(),
            ProductRow(" Blue", ("90", "", "45")),
            ProductRow("Red", ("", "", "60")),
        ),
        changeovers=(ChangeoverRow(),),
        shifts=(ShiftRow(),),
        downtime=(DowntimeRow(),),
        fixed=(FixedRow(),),
    )
    assert to_plan(untidy) == to_plan(DRAFT)


def test_every_bad_cell_is_reported_at_once_and_in_order():
    found = problems(
        products=(
            BLANK,
            replace(BLUE, times=("soon", "-5"), batches="2.5"),
            BLANK,
            replace(BLUE, due="03/04/2027"),
            ProductRow("", ("", "1")),
            ProductRow("Idle", ("", "")),
        ),
        changeovers=(ChangeoverRow(), ChangeoverRow("Mill", time="5"), ChangeoverRow("Dryer")),
        shifts=(ShiftRow(), ShiftRow("Someday", "6:00", "25:00")),
        fixed=(FixedRow(), FixedRow("Green", "0")),
    )
    assert set(found) == {
        Place("products", 1, "times", 0),
        Place("products", 1, "times", 1),
        Place("products", 1, "batches"),
        Place("products", 3, "name"),
        Place("products", 3, "due"),
        Place("products", 4, "name"),
        Place("products", 5, "times", 0),
        Place("changeovers", 1, "unit"),
        Place("changeovers", 2, "time"),
        Place("shifts", 1, "weekday"),
        Place("shifts", 1, "end"),
        Place("fixed", 1, "batch"),
    }
    assert [place.row for place in found][:7] == [1, 1, 1, 3, 3, 4, 5]
    assert found[Place("products", 1, "times", 0)].startswith('"Blue" on "Reactor": "soon"')
    assert found[Place("products", 4, "name")] == "Product 5 has no name."


def test_downtime_problems_point_at_their_own_rows():
    rows = (
        DowntimeRow("Dryer", "1 h", "2 h"),
        DowntimeRow(),
        DowntimeRow("", "5 h", "4 h"),
        DowntimeRow("Dryer", "3 h", "3 h"),
        DowntimeRow("Mill", "1 h", ""),
    )
    cells = {(place.section, place.row, place.field) for place in problems(downtime=rows)}
    expected = [(2, "end"), (3, "end"), (4, "unit"), (4, "end")]
    assert cells == {("downtime", *cell) for cell in expected}


@pytest.mark.parametrize("start", ["", "someday"])
def test_dates_with_no_sound_start_are_one_problem_at_the_start(start):
    products = tuple(replace(row, due="2027-01-08") for row in (BLUE, RED))
    found = problems(start=start, products=products, shifts=(ShiftRow("Mon", "6", "22"),))
    assert list(found) == [Place("plan", field="start")]


def test_a_bad_cell_causes_no_false_problem_elsewhere():
    shifts = (ShiftRow("Mon", "6:00", "7:00"), ShiftRow("Mon", "7:00", "late"))
    assert list(problems(shifts=shifts)) == [Place("shifts", 1, "end")]
    found = problems(
        products=(replace(BLUE, times=("?", "45"), batches="?"),),
        fixed=(FixedRow("Blue", "0", ("", "50")),),
    )
    assert {place.section for place in found} == {"products"}


def test_a_due_date_and_a_holiday_last_to_the_end_of_their_day():
    day = "2027-01-05"
    plan = to_plan(
        replace(
            DRAFT,
            products=(replace(BLUE, release=day, due=day),),
            downtime=(DowntimeRow("", day, day),),
        )
    )
    assert (plan.products[0].release, plan.products[0].due) == (18 * HOUR, 42 * HOUR)
    assert plan.downtime == ((18 * HOUR, 42 * HOUR),)


def test_a_shift_row_covers_its_days_and_comes_back_as_one_row():
    rows = (ShiftRow("Mon-Wed", "22:00", "06:00"),)
    plan = to_plan(replace(DRAFT, shifts=rows))
    assert plan.shifts == tuple(Shift(day, 22 * HOUR, 6 * HOUR) for day in range(3))
    assert from_plan(plan).shifts == rows


def test_an_empty_actual_time_stays_as_planned_and_a_dash_skips():
    rows = (FixedRow("Blue", "0", ("", "-")), FixedRow("Red", "5 h", waits=("", "10")))
    blue, red = to_plan(replace(DRAFT, fixed=rows)).fixed
    assert (blue.times, blue.waits) == ((90 * MINUTE, 0), None)
    assert (red.times, red.waits) == ((0, HOUR), (0, 10 * MINUTE))


def test_any_typing_gives_a_plan_or_problems_at_cells_that_exist():
    generator = random.Random(3)
    typing = ["", "", " ", "-", "x", "-1", "0", "1e99", "2027-01-08", "24:00", "Mon", "n" * 300]

    def retyped(cells, share):
        if isinstance(cells, str):
            return generator.choice(typing) if generator.random() < share else cells
        if isinstance(cells, tuple):
            return tuple(retyped(cell, generator.choice([share] * 9 + [1])) for cell in cells)
        if isinstance(cells, bool):
            return cells
        names = [field.name for field in fields(cells) if field.name != "time_unit"]
        return replace(cells, **{name: retyped(getattr(cells, name), share) for name in names})

    refused = 0
    for seed in range(rounds(300)):
        draft = retyped(from_plan(awkward_plan(seed)), 0.03)
        try:
            to_plan(draft)
        except PlanError as error:
            refused += 1
            for place in (problem.place for problem in error.problems):
                if place.row is not None:
                    cell = getattr(getattr(draft, place.section)[place.row], place.field)
                    assert place.index is None or place.index < len(cell)
    assert refused > 100
