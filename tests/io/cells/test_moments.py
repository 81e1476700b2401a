import random
from contextlib import suppress
from datetime import datetime

import pytest

from tests.io.fuzzing import damaged
from zerowait.io.cells import AmbiguousError, CellError, NoStartError
from zerowait.io.cells.clock_times import parse_clock_time
from zerowait.io.cells.moments import moment_text, parse_date, parse_moment
from zerowait.io.cells.weekdays import parse_weekdays, weekdays_text

HOUR = 3_600_000
START = datetime(2027, 3, 15, 8)
DAYS = [
    *("2027-03-16", "2027/3/16", "2027.03.16", "20270316", "16.03.2027", "16.3.27", "16. 3. 2027"),
    *("16/03/2027", "3/16/2027", "3/16/27", "16-03-2027", "16 Mar 2027", "16-Mar-27", "16MAR2027"),
    *("March 16, 2027", "Mar 16th 2027", "Tuesday, March 16, 2027", "2027-Mar-16", "16. März 2027"),
    *("Di., 16.03.2027", "mardi 16 mars 2027", "mar 16 mar 2027", "16 de marzo de 2027"),
    *("2027年3月16日", "２０２７／３／１６", "16 Mar", "Tue 16 Mar", "16.3.", "3月16日", "Tue"),
]
CLOCKS = ["14:30", "14:30:00", "14.30", "14h30", "2:30 PM", "2:30p.m.", "14:30 Uhr", "下午2点30分"]
WEEKDAYS = {
    (0, 1, 2, 3, 4): [
        *("Mon-Fri", "Monday to Friday", "Mo–Fr", "Mo. bis Fr.", "lun à ven", "lunes a viernes"),
        *("周一至周五", "weekdays", "mon, tue, wed thu/fri"),
    ],
    (0, 4, 5, 6): ["Fri-Mon", "Mon, Fri-Sun"],
    (0, 1, 2, 3): ["Mo-Do"],
    (0, 1, 2, 3, 4, 5, 6): ["Lu-Do", "daily", "Sun-Sat"],
    (5, 6): ["Sat, Sun", "sábado y domingo", "weekend", "星期六、星期天"],
}


@pytest.mark.parametrize("day", DAYS)
def test_usual_spellings(day):
    assert parse_date(day, near=START) == datetime(2027, 3, 16)
    read = {clock: parse_moment(f"{day} {clock}", START, "min") for clock in CLOCKS}
    assert read == dict.fromkeys(CLOCKS, 30.5 * HOUR)


@pytest.mark.parametrize("text", ["2027-03-16T14:30", "2027年3月16日14时30分", "20270316T1430"])
def test_date_and_time_without_a_space(text):
    assert parse_date(text) == datetime(2027, 3, 16, 14, 30)


def test_day_and_month_that_could_be_swapped_need_an_order():
    with pytest.raises(AmbiguousError, match="3 Apr or 4 Mar") as raised:
        parse_date("03/04/2027")
    assert raised.value.option == "date_order"
    assert parse_date("03/04/2027", date_order="dmy") == datetime(2027, 4, 3)
    assert parse_date("03/04/2027", date_order="mdy") == datetime(2027, 3, 4)
    assert parse_date("04/04/2027") == datetime(2027, 4, 4)
    assert parse_date("03.04.2027") == datetime(2027, 4, 3)


def test_a_date_alone_is_the_start_or_the_end_of_its_day():
    assert parse_moment("2027-03-16", START, "h") == 16 * HOUR
    assert parse_moment("2027-03-16", START, "h", end_of_day=True) == 40 * HOUR
    assert parse_moment("2027-03-16 00:00", START, "h", end_of_day=True) == 16 * HOUR
    assert parse_moment("2027-03-16 24:00", START, "h") == 40 * HOUR


def test_a_date_with_no_year_is_the_nearest():
    assert parse_date("2 Jan", near=datetime(2026, 12, 28)) == datetime(2027, 1, 2)
    assert parse_date("30 Dec", near=datetime(2027, 1, 4)) == datetime(2026, 12, 30)


def test_a_duration_counts_from_the_start():
    assert [parse_moment(text, START, "h") for text in ("36", "-2 h", "36:00")] == [
        36 * HOUR,
        -2 * HOUR,
        36 * HOUR,
    ]
    assert parse_moment("14:00", None, "min") == 14 * HOUR


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2027-02-30", "no day of the calendar"),
        ("Mon 16 Mar 2027", "is a Tuesday"),
        ("2027-03-16 25:00", "no clear time of day"),
        ("2027-03-16T14:30+01:00", "time zone"),
        ("2027-03-16T14:30Z", "time zone"),
        ("9999-12-31", "year 9999"),
        ("14:00", "time of day or a time since the start"),
        ("Mar 2027", "neither a date"),
        ("next week", "neither a date"),
    ],
)
def test_what_is_no_clear_moment_is_refused(text, cause):
    with pytest.raises(CellError, match=cause):
        parse_moment(text, START, "min")


def test_a_date_needs_a_start():
    with pytest.raises(NoStartError):
        parse_moment("2027-03-16", None, "min")


@pytest.mark.parametrize("start", [None, START])
@pytest.mark.parametrize("unit", ["s", "min", "h", "d"])
def test_written_moments_read_back_exactly(start, unit):
    generator = random.Random(1)
    like_dates = [20270107_000, 20270107_500]
    for moment in [*like_dates, *(generator.randint(-(10**n), 10**n) for n in [*range(12)] * 20)]:
        assert parse_moment(moment_text(moment, start, unit), start, unit) == moment


def test_clock_times():
    hours = {"6": 6, "0600": 6, "6h": 6, "12 am": 0, "12:30 pm": 12.5, "24:00": 24, "22.15": 22.25}
    assert {text: parse_clock_time(text) / HOUR for text in hours} == hours
    for text in ("24:01", "6.5", "6:60", "13 am", "noonish", ""):
        with pytest.raises(CellError):
            parse_clock_time(text)


@pytest.mark.parametrize("days", WEEKDAYS)
def test_weekdays(days):
    texts = [*WEEKDAYS[days], weekdays_text(days)]
    assert {text: parse_weekdays(text) for text in texts} == dict.fromkeys(texts, days)


@pytest.mark.parametrize("text", ["", "T", "Mon-", "Mon-Wed-Fri", "Mon, Funday", "1-5"])
def test_what_names_no_days_is_refused(text):
    with pytest.raises(CellError, match="names no days"):
        parse_weekdays(text)


def test_damaged_text_gives_a_value_or_our_error():
    samples = [*DAYS, *CLOCKS, *map(" ".join, zip(DAYS, CLOCKS * 4, strict=False))]
    samples += [text for texts in WEEKDAYS.values() for text in texts]
    kinds = set()
    for text in damaged(samples, 4000):
        for parse in (parse_date, parse_clock_time, parse_weekdays):
            with suppress(CellError):
                kinds.add(type(parse(text)))
        with suppress(CellError):
            kinds.add(type(parse_moment(text, START, "min", end_of_day=True)))
    assert kinds == {datetime, int, tuple}
