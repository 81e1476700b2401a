"""Gives each column its role, from its header, its cells and its neighbours."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.io.tables.detection.evidence import Evidence
from zerowait.io.tables.detection.naming import product_column
from zerowait.io.tables.detection.operations import operation_columns
from zerowait.io.tables.detection.time_units import size_of
from zerowait.io.tables.detection.vocabulary import (
    NAMING,
    Term,
    mentions_set_up,
    names_equipment,
    term_of_dates,
    unit_in,
)
from zerowait.io.tables.layout import Column, Role
from zerowait.io.tables.text import key_of

Verdict = tuple[Role, str]
"""A role and, for a column that is left out, the reason."""

_PLAIN_ROLES = {
    Term.ORDER: Role.ORDER,
    Term.BATCHES: Role.BATCHES,
    Term.FAMILY: Role.FAMILY,
    Term.QUANTITY: Role.QUANTITY,
    Term.RELEASE: Role.RELEASE,
    Term.DUE: Role.DUE,
}
_CLOCK_WORDS = ("uhrzeit", "heure", "hora", "time of day")


def assign_roles(
    sheet: Sheet, columns: Sequence[Column], rows: Sequence[int], chosen: Mapping[int, Role]
) -> list[Column]:
    """`chosen` holds the roles that are settled, by column index."""
    evidence = [
        Evidence(column, [sheet.rows[row][column.index] for row in rows]) for column in columns
    ]
    verdicts: dict[int, Verdict] = {index: (role, "") for index, role in chosen.items()}

    def settle(found: Mapping[int, Verdict]) -> None:
        for index, (role, reason) in found.items():
            taken = not role.is_repeatable and having(role)
            second = (Role.IGNORED, "another column has its role")
            verdicts.setdefault(index, second if taken else (role, reason))

    def still_open() -> list[Evidence]:
        return [each for each in evidence if each.index not in verdicts]

    def having(role: Role) -> list[int]:
        return [index for index, verdict in verdicts.items() if verdict[0] is role]

    settle(_second_table(sheet, evidence))
    settle({each.index: (Role.TIME_UNIT, "") for each in still_open() if each.holds_time_units})
    if not having(Role.PRODUCT) and (found := product_column(still_open())):
        settle({found.index: (Role.PRODUCT, "")})
    settle(_clock_times(evidence))
    names = next((evidence[index] for index in having(Role.PRODUCT)), None)
    operations = operation_columns(still_open(), names, having(Role.TIME_UNIT), chosen.values())
    settle({index: (role, "") for index, role in operations.items()})
    settle({each.index: (role, "") for each in still_open() if (role := _by_header(each))})
    settle({each.index: (role, "") for each in still_open() if (role := _by_cells(each))})
    if having(Role.UNIT) and having(Role.DURATION):
        settle({each.index: (Role.IGNORED, "") for each in still_open()})
    else:
        settle(_times(still_open(), names.index if names else 0))
    return [_with_role(each, *verdicts[each.index]) for each in evidence]


def _with_role(each: Evidence, role: Role, reason: str) -> Column:
    column = replace(each.column, role=role, reason=reason)
    if role is Role.DURATION or each.term is Term.DURATION:  # Its header may be just "Hours".
        return replace(column, time_size=column.time_size or size_of(column.name))
    return column


def _second_table(sheet: Sheet, evidence: list[Evidence]) -> dict[int, Verdict]:
    """After an empty column, names followed by more numbers begin another table."""
    seen_times = False
    for each, following in pairwise(evidence):
        names_rows = each.is_text and (each.term in (*NAMING, Term.FROM) or not each.column.name)
        begins = names_rows or (each.is_text and not each.term and following.term is None)
        if seen_times and sheet.gap_before(each.index) and begins and following.is_numeric:
            beyond = evidence[each.index :]
            return {other.index: (Role.IGNORED, "it belongs to another table") for other in beyond}
        seen_times |= each.is_numeric and each.term is None and bool(each.column.name)
    return {}


def _by_header(each: Evidence) -> Role | None:
    return _PLAIN_ROLES.get(each.term) if each.term else None


def _by_cells(each: Evidence) -> Role | None:
    """For headers that are less clear, and so come second."""
    if each.term is not Term.LOT:
        term = term_of_dates(each.column.name) if each.holds_dates else None
        return _PLAIN_ROLES[term] if term else None
    # "Batch" heads the batches' own numbers as often as their count.
    is_called_so = re.search(r"(?i)\W\w|#|_|id$|n(?:r|o|umber|ummer)$|号", each.column.name)
    if is_called_so or each.holds_identifiers or any(len(cell) > 3 for cell in each.cells):
        return Role.ORDER
    return Role.BATCHES


def _clock_times(evidence: list[Evidence]) -> dict[int, Verdict]:
    """ "14:00" is no duration after "Due date" and under "Due time", or under "Start" and "End"."""
    verdicts: dict[int, Verdict] = {}
    for dates, each in pairwise(evidence):
        is_dated = dates.term in (Term.RELEASE, Term.DUE) and dates.holds_dates
        is_its_time = each.term is dates.term or key_of(each.column.name) in _CLOCK_WORDS
        if is_dated and is_its_time and each.holds_times_of_day:
            verdicts[each.index] = (Role.TIME_OF_DAY, "")
    ends = [e for e in evidence if e.term in (Term.START, Term.END) and e.holds_times_of_day]
    if len({each.term for each in ends}) == 2:
        verdicts |= {each.index: (Role.IGNORED, "it holds times of day") for each in ends}
    return verdicts


def _times(evidence: list[Evidence], names_at: int) -> dict[int, Verdict]:
    units = [each for each in evidence if each.may_be_times and each.is_numeric]
    units = units or [each for each in evidence if each.term in (Term.DURATION, Term.UNIT)]
    indices = {each.index for each in units}
    first, last = min(indices, default=0), max(indices, default=0)
    unit_keys = {unit_in(each.column.name) for each in units} - {""}
    verdicts: dict[int, Verdict] = {}
    for each in evidence:
        name = each.column.name
        if mentions_set_up(name) and unit_in(name) in unit_keys:
            verdicts[each.index] = (Role.SETUP, "")
        elif each.index not in indices:
            # A unit whose few cells are all wrong, or all empty, is still a unit.
            plausible = not each.cells or bool(each.column.time_size)
            plausible |= names_equipment(name) and not each.term
            plausible |= first < each.index < last and (len(each.cells) < 3 or each.has_times)
            plausible |= each.index > names_at and each.holds_unfinished_times
            is_unit = name and each.may_be_times and plausible and not each.holds_dates
            verdicts[each.index] = (Role.TIMES, "") if is_unit else (Role.IGNORED, _why_not(each))
        elif each.counts_up and (each.index < names_at or (not name and each.index == first)):
            verdicts[each.index] = (Role.IGNORED, "it numbers the rows")
        elif each.index < names_at < last and not (each.column.time_size or names_equipment(name)):
            verdicts[each.index] = (Role.IGNORED, "it comes before the names")
        elif each.holds_codes and not names_equipment(name):
            verdicts[each.index] = (Role.IGNORED, "it holds codes")
        elif not name and each.is_sparse and any(other.column.name for other in units):
            verdicts[each.index] = (Role.IGNORED, "it has no header and few numbers")
        elif each.index == last and each.is_sum_of(units[:-1]):
            verdicts[each.index] = (Role.IGNORED, "it is the sum of the other times")
        else:
            verdicts[each.index] = (Role.TIMES, "")
    return verdicts


def _why_not(each: Evidence) -> str:
    if each.holds_dates:
        return 'it holds dates, but is not called "Release" or "Due"'
    if each.term is Term.INDEX and each.is_numeric:
        return "it numbers the rows"
    if mentions_set_up(each.column.name):
        return "it does not say which unit is set up"
    if each.is_total:
        return "it is a total"
    return "its numbers are not a unit's times" if each.is_numeric else "it does not hold times"
