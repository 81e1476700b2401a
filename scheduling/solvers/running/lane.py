"""One thread of a run: it searches, and the first one also proves."""

from collections.abc import Iterable, Sequence

from zerowait.scheduling.solvers.kernels.chance import new_generator
from zerowait.scheduling.solvers.kernels.meter import Meter
from zerowait.scheduling.solvers.line.encoding import Encoding
from zerowait.scheduling.solvers.line.searches.catalogue import SEARCHES
from zerowait.scheduling.solvers.line.workspace import take_in
from zerowait.scheduling.solvers.running.budget import Budget
from zerowait.scheduling.solvers.running.job import Job
from zerowait.scheduling.solvers.running.pool import Pool

GENERATIONS_AT_ONCE = 32
"""A generation can be so short that a call from Python for each would show."""


class Lane:
    def __init__(
        self, job: Job, encoding: Encoding, budget: Budget, pool: Pool, number: int
    ) -> None:
        self._instance, self._budget, self._pool = job.instance, budget, pool
        self._meter = Meter(self._checkpoint)
        self._space = encoding.new_workspace(new_generator(job.seed, number), self._meter.record)
        self._search = SEARCHES[job.algorithm](encoding, self._space, job.parameters)

    @property
    def evaluations(self) -> int:
        return int(self._meter.record.evaluations)

    def start(self, sequences: Iterable[Sequence[str]]) -> None:
        for sequence in sequences:
            take_in(self._space, self._instance.order_of(sequence))
            if not self._checkpoint():
                break
        self._search.start()
        self._share()

    def advance(self) -> None:
        at_once = GENERATIONS_AT_ONCE if self._budget.allows(GENERATIONS_AT_ONCE) else 1
        self._pool.take(self._space.archive)
        generations = self._search.advance(at_once, self._budget.spent)
        self._share()
        self._budget.count(generations)

    def _share(self) -> None:
        self._meter.raise_failure()
        self._pool.give(self._space.archive)

    def _checkpoint(self) -> bool:
        self._pool.give(self._space.archive)
        return self._budget.lasts()
