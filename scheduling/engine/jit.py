"""How kernels are compiled.

Kernels run without numba's memory manager, so one that allocates does not compile. They release
the GIL, and all their memory is handed in.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from zerowait.scheduling.engine.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

# numba's type stubs know neither its settings nor the options above.
_njit: Any = numba.njit
_config: Any = numba.config


def kernel(function: Function) -> Function:
    """An entry point: called from Python, and cached on disk with all that it calls."""
    # numba takes the folder at this moment. Other users of numba in the process keep theirs.
    their_folder, _config.CACHE_DIR = _config.CACHE_DIR, str(cache_folder())
    try:
        return cast(Function, _njit(nogil=True, cache=True, **OPTIONS)(function))
    finally:
        _config.CACHE_DIR = their_folder


def part(function: Function) -> Function:
    """A function that only kernels can call."""
    return cast(Function, _njit(no_cpython_wrapper=True, **OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A part for an inner loop."""
    return cast(Function, _njit(no_cpython_wrapper=True, forceinline=True, **OPTIONS)(function))
