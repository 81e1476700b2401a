"""Inserting, deleting and moving whole rows."""

from collections.abc import Collection
from dataclasses import replace

from zerowait.io.draft.edits.cells import blank_row, rows_of, with_rows
from zerowait.io.draft.edits.names import label_of
from zerowait.io.draft.rows import Draft
from zerowait.scheduling.model.problems import Section


def insert_rows(draft: Draft, section: Section, at: int, count: int = 1) -> Draft:
    rows = list(rows_of(draft, section))
    if at < len(rows):
        rows[at:at] = [blank_row(draft, section)] * count
    return with_rows(draft, section, rows)


def delete_rows(draft: Draft, section: Section, doomed: Collection[int]) -> Draft:
    """A product takes its fixed batches with it. Its changeovers stay, for another week."""
    kept = [row for index, row in enumerate(rows_of(draft, section)) if index not in doomed]
    new = with_rows(draft, section, kept)
    gone = set(map(label_of, draft.products)) - set(map(label_of, new.products)) - {""}
    return replace(new, fixed=tuple(row for row in new.fixed if row.batch.strip() not in gone))


def move_rows(draft: Draft, section: Section, moving: Collection[int], before: int) -> Draft:
    rows = rows_of(draft, section)
    return with_rows(draft, section, [rows[row] for row in moved(len(rows), moving, before)])


def moved(count: int, moving: Collection[int], before: int) -> list[int]:
    """The numbers up to `count`, with some of them taken out and put in front of `before`."""
    return sorted(range(count), key=lambda i: (before, 0) if i in moving else (i, 1))
