"""Gives each column its role, from its header, its cells and its neighbours."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from zerowait.io.tables.detection.evidence import Evidence
from zerowait.io.tables.detection.vocabulary import NAMING, Term, names_equipment
from zerowait.io.tables.layout import Column, Role
from zerowait.io.tables.sources.sheet import Sheet

Verdict = tuple[Role, str]
"""A role, and the reason for it where the user should hear of it."""

_PLAIN_ROLES = {
    Term.ORDER: Role.ORDER,
    Term.BATCHES: Role.BATCHES,
    Term.FAMILY: Role.FAMILY,
    Term.QUANTITY: Role.QUANTITY,
    Term.RELEASE: Role.RELEASE,
    Term.DUE: Role.DUE,
}
_REPEATABLE = (Role.TIMES, Role.IGNORED, Role.TIME_UNIT)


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
            taken = role not in _REPEATABLE and any(role is r for r, _ in verdicts.values())
            second = (Role.IGNORED, "another column has its role")
            verdicts.setdefault(index, second if taken else (role, reason))

    def still_open() -> list[Evidence]:
        return [each for each in evidence if each.index not in verdicts]

    settle(_second_table(sheet, evidence))
    settle({each.index: (Role.TIME_UNIT, "") for each in still_open() if each.holds_time_units})
    if Role.PRODUCT not in chosen.values():
        settle(_product(still_open()))
    settle(_operations(still_open(), set(chosen.values())))
    settle({each.index: found for each in still_open() if (found := _by_header(each))})
    lists_operations = any(role is Role.DURATION for role, _ in verdicts.values())
    if lists_operations:
        settle({each.index: (Role.IGNORED, "") for each in still_open()})
    else:
        names_at = next((at for at, (role, _) in verdicts.items() if role is Role.PRODUCT), 0)
        settle(_times(still_open(), names_at))
    return [replace(c, role=verdicts[c.index][0], reason=verdicts[c.index][1]) for c in columns]


def _second_table(sheet: Sheet, evidence: list[Evidence]) -> dict[int, Verdict]:
    """After an empty column, names followed by more numbers begin another table."""
    seen_times = False
    for each, following in zip(evidence, evidence[1:], strict=False):
        names_rows = each.is_text and (each.term in (*NAMING, Term.FROM) or not each.column.name)
        begins = names_rows or (each.is_text and not each.term and following.term is None)
        if seen_times and sheet.gap_before(each.index) and begins and following.is_numeric:
            beyond = evidence[each.index :]
            return {other.index: (Role.IGNORED, "it belongs to another table") for other in beyond}
        seen_times |= each.is_numeric and each.term is None and bool(each.column.name)
    return {}


def _product(evidence: list[Evidence]) -> dict[int, Verdict]:
    filled = [each for each in evidence if each.cells] or evidence
    named = [each for term in NAMING for each in filled if each.term is term]
    if named:
        # Of a code and a description, take the first that tells the rows apart.
        most = max((each.variety for each in named if not each.counts_up), default=0)
        has_orders = any(each.term is Term.ORDER for each in filled)
        apart = [each for each in named if each.variety >= most and not each.counts_up]
        best = named[0] if named[0].term is Term.PRODUCT and has_orders else (apart or named)[0]
        others = [each for each in filled if each.is_text and each.term is None]
        if not (best.counts_up and best.term is Term.CODE and others):
            return {best.index: (Role.PRODUCT, "")}
    unknown = (None, Term.UNIT, Term.OTHER, Term.LOT)
    lists_units = any(each.term is Term.DURATION for each in filled)
    for each in filled:
        if each.is_text and each.term in unknown and not (lists_units and each.term is Term.UNIT):
            if not any(
                other.is_numeric and not other.term for other in filled[1 : filled.index(each)]
            ):
                return {each.index: (Role.PRODUCT, "")}
    for term in (Term.ORDER, Term.LOT, Term.INDEX):
        for each in filled:
            if each.term is term:
                return {each.index: (Role.PRODUCT, "no other column names the products")}
    if len(filled) > 1 and _first_column_is_names(filled[0], filled[1]):
        return {filled[0].index: (Role.PRODUCT, "no other column names the products")}
    return {}


def _first_column_is_names(first: Evidence, second: Evidence) -> bool:
    if first.holds_codes or first.counts_up:
        return True
    name, next_name = first.column.name, second.column.name
    if not name:
        return bool(next_name)
    same_stem = re.sub(r"\d", "", name) == re.sub(r"\d", "", next_name) or len(name) == 1
    return not (names_equipment(name) or same_stem or first.column.time_size or first.term)


def _operations(evidence: list[Evidence], chosen: set[Role]) -> dict[int, Verdict]:
    """The columns of a table with one row for each operation, if this is one."""

    def called(term: Term) -> list[Evidence]:
        return [each for each in evidence if each.term is term and each.cells]

    units = [each for each in called(Term.UNIT) if not each.holds_measures]
    units = units or [each for each in called(Term.STEP) if each.is_text]
    unknown = [each for each in evidence if each.may_be_times and each.is_numeric]
    durations = called(Term.DURATION) or [each for each in unknown if each.column.time_size][:2]
    if not called(Term.DURATION) and len(unknown) != 1:
        durations = []
    elif not durations and any(each.is_text for each in units):
        durations = unknown
    is_wide = any(names_equipment(each.column.name) for each in unknown if each not in durations)
    if not (units or Role.UNIT in chosen) or not (durations or Role.DURATION in chosen):
        return {}
    if is_wide and len(unknown) > 1 and not chosen & {Role.UNIT, Role.DURATION}:
        return {}
    steps = [each for each in (*called(Term.STEP), *called(Term.INDEX)) if each.is_numeric]
    steps = [each for each in steps if each.term is Term.STEP or each.variety < len(each.cells)]
    steps += [
        each for each in called(Term.STEP) if each.holds_numbered_labels and each not in units
    ]
    found = {
        Role.UNIT: sorted(units, key=lambda each: not each.is_text),
        Role.DURATION: durations,
        Role.STEP: steps,
        Role.SETUP: called(Term.SETUP),
        Role.ALTERNATIVE: called(Term.ALTERNATIVE),
    }
    return {group[0].index: (role, "") for role, group in found.items() if group}


def _by_header(each: Evidence) -> Verdict | None:
    if each.term in _PLAIN_ROLES:
        return _PLAIN_ROLES[each.term], ""
    if each.term in (Term.START, Term.END) and each.holds_dates:
        return Role.RELEASE if each.term is Term.START else Role.DUE, "it holds dates"
    if each.term is Term.LOT and not each.column.time_size:
        if each.is_text or each.holds_codes or each.counts_up:
            is_unique = each.variety == len(each.cells)
            return (Role.ORDER, "it numbers the batches") if is_unique else (Role.IGNORED, "")
        return Role.BATCHES, "it holds counts"
    return None


def _times(evidence: list[Evidence], names_at: int) -> dict[int, Verdict]:
    units = [each for each in evidence if each.may_be_times and each.is_numeric]
    units = units or [each for each in evidence if each.term in (Term.DURATION, Term.UNIT)]
    indices = {each.index for each in units}
    first, last = min(indices, default=0), max(indices, default=0)
    verdicts: dict[int, Verdict] = {}
    for each in evidence:
        name = each.column.name
        if each.index not in indices:
            # A unit whose few cells are all wrong, or all empty, is still a unit.
            plausible = not each.cells or names_equipment(name)
            plausible |= first < each.index < last and (len(each.cells) < 3 or each.has_times)
            is_unit = name and each.may_be_times and plausible and not each.holds_dates
            verdicts[each.index] = (Role.TIMES, "") if is_unit else (Role.IGNORED, _why_not(each))
        elif each.counts_up and (each.index < names_at or (not name and each.index == first)):
            verdicts[each.index] = (Role.IGNORED, "it numbers the rows")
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
    if each.term is Term.INDEX:
        return "it numbers the rows"
    if each.is_total:
        return "it is a total"
    return "its numbers are not a unit's times" if each.is_numeric else "it does not hold times"
