"""Recognises a table with one row for each operation, and finds its columns."""

from zerowait.io.tables.detection.evidence import Evidence
from zerowait.io.tables.detection.vocabulary import Term, names_equipment
from zerowait.io.tables.layout import Role


def operation_columns(evidence: list[Evidence], chosen: set[Role]) -> dict[int, Role]:
    """By column index, and none for a table with a column for each unit."""

    def called(term: Term) -> list[Evidence]:
        return [each for each in evidence if each.term is term and each.cells]

    units = [
        each for each in called(Term.UNIT) if not (each.holds_measures or each.column.time_size)
    ]
    units = units or [each for each in called(Term.STEP) if each.is_text]
    unknown = [each for each in evidence if each.may_be_times and each.is_numeric and not each.term]
    durations = called(Term.DURATION) or [each for each in evidence if each.counts_running_time]
    if not durations and len(unknown) == 1 and any(each.is_text for each in units):
        durations = [each for each in unknown if not names_equipment(each.column.name)]
    if not (units or Role.UNIT in chosen) or not (durations or Role.DURATION in chosen):
        return {}
    has_unit_columns = len(unknown) > 1 and any(names_equipment(e.column.name) for e in unknown)
    if has_unit_columns and not chosen & {Role.UNIT, Role.DURATION}:
        return {}
    steps = [
        *(each for each in called(Term.STEP) if each.is_numeric),
        *(each for each in called(Term.STEP) if each.holds_numbered_labels and each not in units),
        *(each for each in called(Term.INDEX) if each.is_numeric and each.starts_again),
    ]
    found = {
        Role.UNIT: sorted(units, key=lambda each: not each.is_text),
        Role.DURATION: durations,
        Role.STEP: steps,
        Role.SETUP: called(Term.SETUP),
        Role.ALTERNATIVE: called(Term.ALTERNATIVE),
    }
    return {group[0].index: role for role, group in found.items() if group}
