"""Compiles the kernels that a plan needs, by solving a tiny plan of the same sort."""

import threading
from typing import NamedTuple

from zerowait.scheduling.front import Objective, default_objective
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.records import Product, Unit
from zerowait.scheduling.settings import DEFAULT_ALGORITHM
from zerowait.scheduling.solvers.kernels import cache
from zerowait.scheduling.solvers.line.instance import Instance
from zerowait.scheduling.solvers.line.proofs.choice import ProofName, proofs_for
from zerowait.scheduling.solvers.running.job import Job
from zerowait.scheduling.stop import MaxGenerations


class _Kernels(NamedTuple):
    """A set of kernels: those of one search, with at most one proof, on one cost model."""

    algorithm: str
    proof: ProofName | None
    by_gaps: bool

    @property
    def marker(self) -> str:
        return "-".join(map(str, self))


_loaded: set[_Kernels] = set()
_loading = threading.Lock()


def warm_up(
    plan: Plan, algorithm: str = DEFAULT_ALGORITHM, objective: Objective | None = None
) -> None:
    """Compile now what `solve` would compile. That takes seconds once, and is then on disk."""
    compile_for(Instance(plan, objective or default_objective(plan)), algorithm)


def is_compiled(
    plan: Plan, algorithm: str = DEFAULT_ALGORITHM, objective: Objective | None = None
) -> bool:
    """Whether `warm_up` would only load from disk. Does not import numba."""
    instance = Instance(plan, objective or default_objective(plan))
    return all(cache.is_marked(kernels.marker) for kernels in _needed(instance, algorithm))


def compile_for(instance: Instance, algorithm: str) -> None:
    from zerowait.scheduling.solvers.running.run import run

    with _loading:
        for kernels in _needed(instance, algorithm):
            if kernels not in _loaded:
                tiny = Instance(_tiny_plan(), "flow-time" if kernels.by_gaps else "tardiness")
                run(
                    Job(tiny, MaxGenerations(1), algorithm),
                    proofs=[kernels.proof] if kernels.proof else [],
                )
                cache.mark(kernels.marker)
                _loaded.add(kernels)


def _needed(instance: Instance, algorithm: str) -> list[_Kernels]:
    proofs = (None, *proofs_for(instance, algorithm))
    return [_Kernels(algorithm, proof, instance.steps_are_exact) for proof in proofs]


def _tiny_plan() -> Plan:
    times = [(7, 2, 9), (3, 8, 4), (6, 6, 1), (2, 5, 7), (9, 1, 3), (4, 9, 8)]
    products = tuple(Product(str(number), row) for number, row in enumerate(times))
    return Plan((Unit("A"), Unit("B"), Unit("C")), products)
