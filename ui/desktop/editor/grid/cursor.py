"""Where Excel's keys take the cursor."""

from collections.abc import Callable

from zerowait.ui.desktop.editor.grid.model import Block, Cell


def next_in(block: Block, cell: Cell, *, across: bool, step: int) -> Cell:
    """Tab and Enter go round a block: row by row if `across`, else column by column."""
    row, column = cell[0] - block.rows.start, cell[1] - block.columns.start
    height, width = len(block.rows), len(block.columns)
    if across:
        row, column = divmod((row * width + column + step) % (height * width), width)
    else:
        column, row = divmod((column * height + row + step) % (height * width), height)
    return block.rows[row], block.columns[column]


def edge_of_data(filled: Callable[[int], bool], start: int, step: int, count: int) -> int:
    """Ctrl+arrow: the end of this run of filled cells, else the next filled cell, else the edge."""
    ahead = range(start + step, count if step > 0 else -1, step)
    if not ahead:
        return start
    if filled(start) and filled(ahead[0]):
        return next((index - step for index in ahead if not filled(index)), ahead[-1])
    return next(filter(filled, ahead), ahead[-1])
