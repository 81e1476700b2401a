"""Counts a kernel's work, and calls back into Python every few milliseconds.

Kernels cannot read the clock. With a call from inside, a search can be one plain loop, however
long its steps take, and still show its finds and stop at once.
"""

import ctypes
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from zerowait.scheduling.solvers.kernels.arrays import Record, records
from zerowait.scheduling.solvers.kernels.jit import inlined

SLICE = 1_500_000
"""Work between two checkpoints. One unit is one O(1) move, or about 2 ns."""


class Meter:
    """Owns the record that kernels get. `checkpoint` says whether to go on."""

    def __init__(self, checkpoint: Callable[[], bool]) -> None:
        self._checkpoint = checkpoint
        self._failure: BaseException | None = None
        self._callback = ctypes.CFUNCTYPE(ctypes.c_int64)(self._guarded_checkpoint)
        self.record = records(1, "evaluations", "work", "next_checkpoint", "halted", "callback")[0]
        self.record.next_checkpoint = SLICE
        self.record.callback = ctypes.cast(self._callback, ctypes.c_void_p).value

    def raise_failure(self) -> None:
        """Raise what the checkpoint raised. An exception cannot pass through a kernel."""
        if self._failure:
            raise self._failure

    def _guarded_checkpoint(self) -> bool:
        try:
            return self._checkpoint()
        except BaseException as failure:
            self._failure = failure
            return False


def _generate_call(_typing_context: Any, address: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        pointer = ir.FunctionType(ir.IntType(64), []).as_pointer()
        return builder.call(builder.inttoptr(arguments[0], pointer), [])

    return types.int64(types.int64), generate


_call: Any = intrinsic(_generate_call)
"""Calls the C function at an address. Unlike a ctypes argument, an address can be cached."""


@inlined
def halted(meter: Record) -> bool:
    """Whether the kernel must return. Once true, it stays true."""
    if meter.work >= meter.next_checkpoint and not meter.halted:
        meter.next_checkpoint = meter.work + SLICE
        meter.halted = not _call(meter.callback)
    return bool(meter.halted)
