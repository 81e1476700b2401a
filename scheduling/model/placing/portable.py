"""Marks the functions that run both as they are and compiled, without importing numba.

They may use whole numbers, fields of records, list items, `bisect_right` and one another.
"""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

NONE = -1
"""For an index."""

PORTABLE: list[Callable[..., Any]] = []


def portable(function: Function) -> Function:
    PORTABLE.append(function)
    return function
