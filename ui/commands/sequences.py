"""A sequence on the command line: its labels as one row of CSV."""

import csv
import io
from argparse import ArgumentTypeError
from collections.abc import Iterable


def parse_sequence(text: str) -> tuple[str, ...]:
    try:
        rows = list(csv.reader(io.StringIO(text), skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise ArgumentTypeError(f'must be quoted as a CSV row, like A,"B, C" ({error})') from None
    return tuple(label.strip() for row in rows for label in row if label.strip())


def sequence_text(labels: Iterable[str]) -> str:
    row = io.StringIO()
    csv.writer(row).writerow(labels)
    return row.getvalue().removesuffix("\r\n")
