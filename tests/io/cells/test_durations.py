import random
from contextlib import suppress

import pytest

from tests.io.fuzzing import damaged
from zerowait.io.cells import AmbiguousError, CellError
from zerowait.io.cells.durations import duration_text, from_number, parse_duration, to_number
from zerowait.io.cells.numbers import parse_count

MINUTES = {
    90: [
        *("90", " 90 ", "+90", "90.0", "90,00", "9E1", "90 min", "90min.", "90 Minuten", "90'"),
        *("1.5 h", "1,5 h", "1.500 h", "1,5 Std.", "1.5\u00a0hours", "1½ h", "1 1/2 h", "5400 s"),
        *("1:30", "01:30:00", "1:30 h", "90:00 min", "1h 30m", "1h30", "1 H 30", "1h30min"),
        *("1 hour and 30 minutes", "1 heure et 30 minutes", "1 hora y 30 minutos", "1 h, 30 min"),
        *("PT1H30M", "PT1,5H", "PT5400S", "1小时30分钟", "1.5个小时", "９０", "１：３０", "90’"),
    ],
    1560: [
        *("1 d 2 h", "1d2h", "1 day, 2:00:00", "1.02:00:00", "26:00", "P1DT2H", "1 Tag 2 Std"),
        *("1 jour 2 heures", "1 día 2 horas", "1天2小时", "1 560", "1\u202f560", "1'560"),
        *("1,560.0", "1.560,0"),
    ],
    1545: ["25:45:00", "25h 45m"],
    1.5: ["1,5", "1:30 min", "1'30\"", "1 min 30", "0:01:30", "1,5000"],
    0.25: ["0,250", "0.250", ".25", "15000 ms"],
    0: ["", " ", "-", "–", "—", "--", "0", "0:00"],
}
NO_TIMES = [
    *("soon", "n/a", "nan", "inf", "1:5", "1:75", "1:30 pm", "1 30", "30 min 1 h", "1h 1h"),
    *("1h 75", "1d 2", "1h.5", "10-15", "1/2", "10²", "1_000", "1.2.3", "12,34,56", "P1M", "PT"),
    *("90 kg", "#REF!", "=6*7", "2027-01-07", "1e999", "h", ".", "9" * 5000, "1:30 d"),
]


@pytest.mark.parametrize("minutes", MINUTES)
def test_usual_spellings(minutes):
    read = {text: parse_duration(text, "min") for text in MINUTES[minutes]}
    assert read == dict.fromkeys(MINUTES[minutes], minutes * 60_000)


@pytest.mark.parametrize("text", NO_TIMES, ids=lambda text: text[:12])
def test_what_is_no_time_is_refused(text):
    with pytest.raises(CellError, match=r"not a time|too long"):
        parse_duration(text, "min")


@pytest.mark.parametrize("text", ["-5", "−1:30", "- 1 h"])
def test_a_negative_time_is_refused_as_such(text):
    with pytest.raises(CellError, match="negative"):
        parse_duration(text, "min")


def test_only_a_bare_number_depends_on_the_time_unit():
    assert [parse_duration("2", unit) for unit in ("s", "h", "d")] == [2000, 7_200_000, 172_800_000]
    assert {parse_duration("1:30", unit) for unit in ("s", "h", "d")} == {5_400_000}


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [("1,250", 1250, 1.25), ("1.250", 1.25, 1250), ("1,250 s", 1250, 1.25)],
)
def test_two_readings_are_an_error_until_the_decimal_mark_is_given(text, point, comma):
    with pytest.raises(AmbiguousError, match=r"Write 1\.25 or 1250") as raised:
        parse_duration(text, "s")
    assert raised.value.option == "decimal"
    assert parse_duration(text, "s", decimal="point") == point * 1000
    assert parse_duration(text, "s", decimal="comma") == comma * 1000


def test_rounding_is_exact_and_takes_halves_up():
    assert [parse_duration(text, "s") for text in ("1.0005", "0.0025", "0.00049")] == [1001, 3, 0]
    assert from_number(1.0005, "s") == 1001


@pytest.mark.parametrize("unit", ["s", "min", "h", "d"])
def test_written_durations_read_back_exactly(unit):
    generator = random.Random(1)
    for _ in range(2000):
        step = generator.choice([1, 6, 60, 360, 1000, 8640])
        duration = step * generator.randrange(10 ** generator.randint(1, 8))
        assert parse_duration(duration_text(duration, unit), unit) == duration
        assert from_number(to_number(duration, unit), unit) == duration


def test_written_durations_are_short():
    assert duration_text(750_000, "min") == "12.5"
    assert duration_text(4_800_000, "h") == "1 h 20 min"
    assert duration_text(1250, "s") == "1.25"


def test_counts():
    assert [parse_count(text) for text in ("3", "3.0", "3x", "×３", "1 000")] == [3, 3, 3, 3, 1000]
    for text in ("0", "-1", "2.5", "x", "many"):
        with pytest.raises(CellError):
            parse_count(text)


def test_damaged_text_gives_a_value_or_our_error():
    values = []
    for text in damaged([text for texts in MINUTES.values() for text in texts], 4000):
        with suppress(CellError):
            values.append(parse_duration(text, "min"))
        with suppress(CellError):
            values.append(parse_count(text))
    assert {type(value) for value in values} == {int}
    assert min(values) == 0
