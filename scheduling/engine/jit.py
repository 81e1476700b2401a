"""How kernels are compiled.

Kernels run without numba's memory manager, so one that allocates does not compile. They release
the GIL, and all their memory is handed in.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from zerowait.scheduling.engine.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """An entry point: called from Python, and cached on disk with all that it calls."""
    # numba takes the folder at this moment. Other users of numba in the process keep theirs.
    their_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
    try:
        return cast(Function, numba.njit(nogil=True, cache=True, **OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = their_folder


def part(function: Function) -> Function:
    """A function that only kernels can call."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A part for an inner loop."""
    return cast(
        Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **OPTIONS)(function)
    )
