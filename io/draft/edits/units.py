"""Edits of the units, carried through to every row that has a cell for them or names them."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import count, islice

from zerowait.io.draft.edits.rows import moved
from zerowait.io.draft.rows import Draft, UnitRow


def unit_names(draft: Draft) -> list[str]:
    return [unit.name.strip() for unit in draft.units]


def insert_units(draft: Draft, at: int, names: Sequence[str]) -> Draft:
    order: list[int | UnitRow] = [*range(len(draft.units))]
    order[at:at] = map(UnitRow, names)
    return _rearranged(draft, order)


def spare_unit_names(draft: Draft, wanted: int) -> list[str]:
    taken = set(unit_names(draft))
    names = (f"Unit {number}" for number in count(len(draft.units) + 1))
    return list(islice((name for name in names if name not in taken), wanted))


def move_units(draft: Draft, moving: Collection[int], before: int) -> Draft:
    return _rearranged(draft, moved(len(draft.units), moving, before))


def delete_units(draft: Draft, doomed: Collection[int]) -> Draft:
    """A unit takes its own changeovers and its maintenance with it."""
    new = _rearranged(draft, [unit for unit in range(len(draft.units)) if unit not in doomed])
    gone = set(unit_names(draft)) - set(unit_names(new)) - {""}
    return replace(
        new,
        changeovers=tuple(row for row in new.changeovers if row.unit.strip() not in gone),
        downtime=tuple(row for row in new.downtime if row.unit.strip() not in gone),
    )


def rename_unit(draft: Draft, index: int, name: str) -> Draft:
    """Raises ValueError for a name that would mix the unit's rules up with those of others."""
    names, name = unit_names(draft), name.strip()
    old = names.pop(index)
    if not name:
        raise ValueError("A unit needs a name.")
    if name in names:
        raise ValueError(f'There is already a unit called "{name}".')
    units = list(draft.units)
    units[index] = replace(units[index], name=name)
    draft = replace(draft, units=tuple(units))
    if not old or old in names:
        return draft
    rules = (
        replace(row, unit=name) if row.unit.strip() == old else row for row in draft.changeovers
    )
    stops = (replace(row, unit=name) if row.unit.strip() == old else row for row in draft.downtime)
    return replace(draft, changeovers=tuple(rules), downtime=tuple(stops))


def _rearranged(draft: Draft, order: Sequence[int | UnitRow]) -> Draft:
    """The draft with these units: old ones by their index, and new ones."""

    def cells(old: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(old[i] if isinstance(i, int) and i < len(old) else "" for i in order)

    return replace(
        draft,
        units=tuple(draft.units[unit] if isinstance(unit, int) else unit for unit in order),
        products=tuple(replace(row, times=cells(row.times)) for row in draft.products),
        fixed=tuple(
            replace(row, times=row.times and cells(row.times), waits=row.waits and cells(row.waits))
            for row in draft.fixed
        ),
    )
