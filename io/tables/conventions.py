"""The decimal mark and the order of day and month, where a table's own cells settle them."""

import re
from collections.abc import Iterable

from zerowait.io.cells.dates import DateOrder
from zerowait.io.cells.numbers import DecimalMark, readings

_MARKED_NUMBER = re.compile(r"\d[\d.,]*[.,]\d+")
_DAY_AND_MONTH = re.compile(r"(?<![\d/-])(\d\d?)[/-] ?(\d\d?)(?!\d)")


def decimal_mark(texts: Iterable[str], separator: str) -> DecimalMark | None:
    """ "1,5" shows what "1,250" means. Where the cells disagree, each stands for itself."""
    numbers = {number for text in set(texts) for number in _MARKED_NUMBER.findall(text[:60])}
    marks: set[DecimalMark] = set()
    shapes = {re.sub("[1-9]", "1", number) for number in numbers}
    for values in map(readings, shapes):
        if len(values) == 1:
            marks.update(values)
    # Where commas part the cells, nobody groups thousands with points.
    if not marks and separator == "," and not any("," in number for number in numbers):
        return "point"
    return marks.pop() if len(marks) == 1 else None


def date_order(texts: Iterable[str]) -> DateOrder | None:
    """ "25/03/2027" shows what "03/04/2027" means."""
    orders: set[DateOrder] = set()
    for text in set(texts):
        if match := _DAY_AND_MONTH.search(text[:60]):
            first, second = int(match[1]), int(match[2])
            if min(first, second) <= 12 < max(first, second) <= 31:
                orders.add("dmy" if first > 12 else "mdy")
    return orders.pop() if len(orders) == 1 else None
