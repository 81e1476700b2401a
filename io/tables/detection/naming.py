"""Which column names the products."""

import re

from zerowait.io.tables.detection.evidence import Evidence
from zerowait.io.tables.detection.vocabulary import NAMING, Term, names_equipment

_MAY_NAME = (None, Term.UNIT, Term.OTHER, Term.LOT)


def product_column(evidence: list[Evidence]) -> Evidence | None:
    if _lists_operations(evidence):
        evidence = [each for each in evidence if not _describes_operations(each, evidence)]
        if names := _of_routes(evidence):
            return names
    filled = [each for each in evidence if each.cells] or evidence
    return _by_header(filled) or _first_with_words(filled) or _by_numbers(filled)


def _lists_operations(evidence: list[Evidence]) -> bool:
    terms = {each.term for each in evidence if each.cells}
    return len(terms & {Term.STEP, Term.UNIT, Term.DURATION}) > 1


def _describes_operations(each: Evidence, evidence: list[Evidence]) -> bool:
    """A description that changes within an order is not the product's."""
    orders = [other for other in evidence if other.term is Term.ORDER]
    if each.term is not Term.DESCRIPTION or not orders:
        return False
    texts = {pair for pair in zip(orders[0].all_cells, each.all_cells, strict=True) if pair[1]}
    return len(texts) >= 2 * orders[0].variety


def _of_routes(evidence: list[Evidence]) -> Evidence | None:
    """A product's name comes again or is left blank, unlike an operation's."""
    for term in NAMING:
        named = [e for e in evidence if e.term is term and e.variety < len(e.all_cells)]
        if named := [each for each in named if each.cells or term is Term.PRODUCT]:
            return max(named, key=lambda each: each.variety)
    return None


def _by_header(evidence: list[Evidence]) -> Evidence | None:
    named = [each for term in NAMING for each in evidence if each.term is term]
    if not named:
        return None
    if named[0].term is Term.PRODUCT and any(each.term is Term.ORDER for each in evidence):
        return named[0]
    # Of a code and a description, take the first that tells the most rows apart.
    best = max(named, key=lambda each: (not each.counts_up, each.variety))
    is_row_number = best.counts_up and best.term is Term.CODE
    return None if is_row_number and _first_with_words(evidence) else best


def _first_with_words(evidence: list[Evidence]) -> Evidence | None:
    lists_units = any(each.term is Term.DURATION for each in evidence)
    for position, each in enumerate(evidence):
        if each.is_text and each.term in _MAY_NAME and not (lists_units and each.term is Term.UNIT):
            return each
        if position and each.is_numeric and not each.term:
            return None  # Words that come after the times are notes.
    return None


def _by_numbers(evidence: list[Evidence]) -> Evidence | None:
    numbering = [
        each
        for term in (Term.ORDER, Term.LOT, Term.INDEX)
        for each in evidence
        if each.term is term
    ]
    if numbering:
        return numbering[0]
    return evidence[0] if len(evidence) > 1 and _first_column_is_names(*evidence[:2]) else None


def _first_column_is_names(first: Evidence, second: Evidence) -> bool:
    if first.holds_codes or first.counts_up:
        return True
    name, next_name = first.column.name, second.column.name
    if not name:
        return bool(next_name)
    same_stem = re.sub(r"\d", "", name) == re.sub(r"\d", "", next_name) or len(name) == 1
    return not (names_equipment(name) or same_stem or first.column.time_size or first.term)
