"""The "draft" field: every cell as it was typed, under the names of the draft's own fields.

Renaming a field of a draft's rows would therefore change the file format.
"""

from dataclasses import fields, replace
from typing import Any, get_args

from zerowait.io.draft.rows import ChangeoverRow, Draft, Row
from zerowait.io.limits import MAX_ENTRIES
from zerowait.io.planfile.node import Node
from zerowait.io.planfile.write_fields import Fields, given
from zerowait.scheduling.model.clock import TIME_UNITS
from zerowait.scheduling.model.limits import MAX_CHANGEOVER_RULES


def draft_fields(cells: Draft | Row) -> Fields:
    values = {field.name: getattr(cells, field.name) for field in fields(cells)}
    for name, value in values.items():
        if isinstance(value, tuple):
            values[name] = [item if isinstance(item, str) else draft_fields(item) for item in value]
    return given(**values)


def read_draft(node: Node) -> Draft:
    draft: Draft = _read(node, Draft)
    # The editor relies on a cell for each unit.
    lists = [row["times"] for row in node["products"].items()]
    lists += [row[field] for row in node["fixed"].items() for field in ("times", "waits")]
    for cells in lists:
        if len(cells.texts()) not in (0, len(draft.units)):
            cells.refuse(f"This must be a list of {len(draft.units)} cells, one for each unit.")
    empty = ("",) * len(draft.units)
    return replace(
        draft, products=tuple(replace(row, times=row.times or empty) for row in draft.products)
    )


def _read(node: Node, kind: Any) -> Any:
    if kind is str:
        return node.text()
    if kind is bool:
        return node.flag()
    if kind == tuple[str, ...]:
        return node.texts()
    if get_args(kind) == tuple(TIME_UNITS):
        return node.choice(list(TIME_UNITS))
    if get_args(kind):
        row = get_args(kind)[0]
        most = MAX_CHANGEOVER_RULES if row is ChangeoverRow else MAX_ENTRIES
        return tuple(_read(item, row) for item in node.items(most=most))
    kinds = {field.name: field.type for field in fields(kind)}
    node.expect([], list(kinds))
    return kind(**{name: _read(node[name], kinds[name]) for name in node.names()})
