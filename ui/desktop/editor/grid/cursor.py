"""Where Excel's keys take the cursor."""

from collections.abc import Callable

from PySide6.QtCore import Qt

from zerowait.ui.desktop.editor.grid.model import Block, Cell, GridModel

Key = Qt.Key
_ARROWS: dict[int, Cell] = {
    Key.Key_Up: (-1, 0),
    Key.Key_Down: (1, 0),
    Key.Key_Left: (0, -1),
    Key.Key_Right: (0, 1),
}
MOVING_KEYS = {*_ARROWS, Key.Key_Home, Key.Key_End, Key.Key_PageUp, Key.Key_PageDown}


def target_of(key: int, cell: Cell, table: GridModel, *, jump: bool, page: int) -> Cell:
    """Where one of the MOVING_KEYS leads. `jump` stands for Ctrl."""
    (row, column), rows, columns = cell, table.row_count, len(table.columns)
    if key == Key.Key_Home:
        return 0 if jump else row, 0
    if key == Key.Key_End:
        return max(0, rows - 1 - table.grows) if jump else row, columns - 1
    down, right = _ARROWS.get(key, (page if key == Key.Key_PageDown else -page, 0))
    if jump and abs(down) == 1:
        return _edge_of_data(lambda at: bool(table.value(at, column)), row, down, rows), column
    if jump and right:
        return row, _edge_of_data(lambda at: bool(table.value(row, at)), column, right, columns)
    return min(max(row + down, 0), rows - 1), min(max(column + right, 0), columns - 1)


def next_in(block: Block, cell: Cell, *, across: bool, step: int) -> Cell:
    """Tab and Enter go round a block: row by row if `across`, else column by column."""
    row, column = cell[0] - block.rows.start, cell[1] - block.columns.start
    height, width = len(block.rows), len(block.columns)
    if across:
        row, column = divmod((row * width + column + step) % (height * width), width)
    else:
        column, row = divmod((column * height + row + step) % (height * width), height)
    return block.rows[row], block.columns[column]


def _edge_of_data(filled: Callable[[int], bool], start: int, step: int, count: int) -> int:
    """Ctrl+arrow: the end of this run of filled cells, else the next filled cell, else the edge."""
    ahead = range(start + step, count if step > 0 else -1, step)
    if not ahead:
        return start
    if filled(start) and filled(ahead[0]):
        return next((index - step for index in ahead if not filled(index)), ahead[-1])
    return next(filter(filled, ahead), ahead[-1])
