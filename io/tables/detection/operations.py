"""Recognises a table with one row for each operation, and finds its columns."""

import re
from collections import Counter
from collections.abc import Collection

from zerowait.io.tables.detection.evidence import Evidence
from zerowait.io.tables.detection.vocabulary import (
    Term,
    mentions_running,
    mentions_set_up,
    names_a_measure,
    names_equipment,
)
from zerowait.io.tables.layout import Role
from zerowait.io.tables.text import key_of

_WAITING = re.compile(r"wait|queue|move|transit|transport|warte|liege|attente|espera|等待")
_MAY_LIST_UNITS = (None, Term.INDEX, Term.CODE, Term.DESCRIPTION)


def operation_columns(
    evidence: list[Evidence],
    names: Evidence | None,
    time_unit_columns: Collection[int],
    chosen: Collection[Role],
) -> dict[int, Role]:
    """By column index, and none for a table with a column for each unit."""
    evidence = [each for each in evidence if each.cells]

    def called(term: Term) -> list[Evidence]:
        return [each for each in evidence if each.term is term]

    unknown = [each for each in evidence if each.may_be_times and each.is_numeric and not each.term]
    is_chosen = Role.UNIT in chosen or Role.DURATION in chosen
    if len(unknown) > 1 and any(names_equipment(e.column.name) for e in unknown) and not is_chosen:
        return {}
    products = _products(names, called(Term.ORDER) + called(Term.LOT))
    has_routes = len(set(products)) < len(products)
    durations = _durations(evidence, time_unit_columns)
    units = [
        each
        for each in called(Term.UNIT)
        if not (each.holds_measures or each.column.time_size or each in durations[:1])
    ]
    units = units or [each for each in called(Term.STEP) if each.is_text]
    if not durations and (has_routes or any(each.is_text for each in units)):
        durations = _only_candidate(evidence, unknown, has_routes=has_routes)
    if not units and has_routes and any(e not in unknown or _is_running(e) for e in durations):
        units = [each for each in evidence if _varies_within(each, products)]
    if not (units or Role.UNIT in chosen) or not (durations or Role.DURATION in chosen):
        return {}
    units.sort(key=lambda each: not each.is_text)
    steps = [
        *(each for each in called(Term.STEP) if each.is_numeric),
        *(each for each in called(Term.INDEX) if each.is_numeric and each.starts_again),
        *(each for each in called(Term.STEP) if each not in units[:1]),
    ]
    found = {
        Role.STEP: steps,
        Role.SETUP: [each for each in evidence if _is_set_up(each)],
        Role.ALTERNATIVE: called(Term.ALTERNATIVE),
        Role.UNIT: units,
        Role.DURATION: durations,
    }
    return {group[0].index: role for role, group in found.items() if group}


def _products(names: Evidence | None, orders: list[Evidence]) -> list[tuple[str, ...]]:
    """The name and order of each row. A row with neither belongs to the one above."""
    products: list[tuple[str, ...]] = []
    columns = [each.all_cells for each in (names, *orders[:1]) if each]
    for product in zip(*columns, strict=True):
        products.append(product if any(product) or not products else products[-1])
    return products


def _durations(evidence: list[Evidence], time_unit_columns: Collection[int]) -> list[Evidence]:
    """The likeliest first. SAP's "Machine" holds times if a column of time units follows it."""
    return [
        *(each for each in evidence if each.term is Term.DURATION),
        *(each for each in evidence if each.counts_running_time and not _is_set_up(each)),
        *(
            each
            for each in evidence
            if each.term is Term.UNIT
            and each.is_numeric
            and each.index + 1 in time_unit_columns
            and any(other.term is Term.UNIT and other is not each for other in evidence)
        ),
    ]


def _only_candidate(
    evidence: list[Evidence], unknown: list[Evidence], *, has_routes: bool
) -> list[Evidence]:
    """The column of times under a header that is not one of the usual."""
    candidates = [each for each in unknown if not _WAITING.search(key_of(each.column.name))]
    if has_routes:
        running = [each for each in candidates if _is_running(each)]
        values = [e for e in evidence if key_of(e.column.name) == "value" and e.is_numeric]
        candidates = running or candidates or values
    is_only = len(candidates) == 1 and (has_routes or len(unknown) == 1)
    return candidates if is_only and not names_equipment(candidates[0].column.name) else []


def _is_running(each: Evidence) -> bool:
    return mentions_running(each.column.name) or each.column.name.lower() == "te"


def _is_set_up(each: Evidence) -> bool:
    """German routings say "tr" for the set-up, and "te" for the running time."""
    name = each.column.name
    is_worded_so = (mentions_set_up(name) and not names_a_measure(name)) or name.lower() == "tr"
    return each.term is Term.SETUP or (is_worded_so and each.is_numeric and not each.term)


def _varies_within(each: Evidence, products: list[tuple[str, ...]]) -> bool:
    """As units do: they differ between a product's rows, and come again for other products."""
    if not each.is_text or each.term not in _MAY_LIST_UNITS or names_a_measure(each.column.name):
        return False
    visits = Counter(zip(products, each.all_cells, strict=True))
    return len(visits) > 0.9 * len(products) and each.variety < len(visits) and not each.is_sparse
