"""The stack that a thread needs to compile or run kernels."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

STACK_BYTES = 8 * 2**20
"""What Linux gives a thread. macOS gives 512 KB, and LLVM and HiGHS both recurse deeply."""

_setting = threading.Lock()


@contextmanager
def deep_stacks() -> Iterator[None]:
    """For the threads that start in this block. The setting is the process's, so it is put back."""
    with _setting:
        theirs = threading.stack_size(STACK_BYTES)
        try:
            yield
        finally:
            threading.stack_size(theirs)
