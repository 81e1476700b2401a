"""Types of arguments, whose errors say what is wanted."""

from __future__ import annotations

import math
from argparse import ArgumentTypeError, _SubParsersAction
from collections.abc import Callable
from typing import Any, TypeAlias

Commands: TypeAlias = "_SubParsersAction[Any]"


def whole_number(least: int, most: int = 2**63 - 1) -> Callable[[str], int]:
    def parse(text: str) -> int:
        digits = text.isdecimal() and len(text) < 30
        if digits and int(text) > most:
            raise ArgumentTypeError(f'must be at most {most:,}, not "{text}"')
        if not digits or int(text) < least:
            raise ArgumentTypeError(f'must be a whole number, {least} or more, not "{text}"')
        return int(text)

    return parse


def positive_number(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 < number < math.inf:
        raise ArgumentTypeError(f'must be a number above 0, not "{text}"')
    return number
