"""Starts the threads of a run, and reports on them until they end."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from zerowait.scheduling.front import Front, Point
from zerowait.scheduling.settings import PUBLISHED_ALGORITHMS
from zerowait.scheduling.solvers.kernels.chance import new_generator
from zerowait.scheduling.solvers.kernels.meter import Meter
from zerowait.scheduling.solvers.line.encoding import Encoding, pairwise_steps
from zerowait.scheduling.solvers.line.proofs.choice import ProofName, proofs_for
from zerowait.scheduling.solvers.line.workspace import take_in
from zerowait.scheduling.solvers.running.budget import Budget
from zerowait.scheduling.solvers.running.job import Job
from zerowait.scheduling.solvers.running.lane import Lane
from zerowait.scheduling.solvers.running.pool import Pool
from zerowait.scheduling.solvers.running.prover import Prover
from zerowait.scheduling.solvers.running.threads import deep_stacks

FIRST_REPORT_SECONDS = 0.02
REPORT_SECONDS = 0.1


def run(
    job: Job,
    on_progress: Callable[[Front], object] | None = None,
    proofs: Sequence[ProofName] | None = None,
) -> Front:
    """Solve a job of two batches or more; by default with the proofs that suit it."""
    budget = Budget(job.stop)
    steps = pairwise_steps(job.instance, budget.lasts)
    if steps is None:
        return job.typed_front(budget.seconds)
    team = _Team(job, Encoding(job.instance, steps), budget)
    proofs = proofs_for(job.instance, job.algorithm) if proofs is None else proofs

    with ThreadPoolExecutor(len(team.lanes), "zerowait-search") as executor:
        try:
            with deep_stacks():
                futures = [
                    executor.submit(team.work, number, () if number else proofs)
                    for number in range(len(team.lanes))
                ]
            pause = FIRST_REPORT_SECONDS
            while True:
                done, running = wait(futures, pause, FIRST_EXCEPTION)
                for future in done:
                    future.result()
                if not running:
                    return team.front()
                if on_progress and budget.lasts() and (front := team.front()).points:
                    on_progress(front)
                    pause = REPORT_SECONDS
        finally:
            budget.end()


class _Team:
    def __init__(self, job: Job, encoding: Encoding, budget: Budget) -> None:
        self._job, self._budget = job, budget
        self._pool = Pool(job.instance.size)
        threads = 1 if job.algorithm in PUBLISHED_ALGORITHMS else job.threads
        self.lanes = [Lane(job, encoding, budget, self._pool, number) for number in range(threads)]
        search = self.lanes[0].advance if threads == 1 else None
        self._prover = Prover(encoding, budget, self._pool, search)
        self._timer_meter = Meter(budget.lasts)
        self._timer = encoding.new_workspace(new_generator(0), self._timer_meter.record)
        self._points: dict[tuple[int, int], Point] = {}

    def work(self, number: int, proofs: Sequence[ProofName]) -> None:
        lane = self.lanes[number]
        lane.start(self._job.start_from[number :: len(self.lanes)])
        if proofs:
            self._prover.prove(proofs)
        while self._budget.lasts() and not self._pool.proven:
            lane.advance()

    def front(self) -> Front:
        # Claims are read before the members, so that they never run ahead of them.
        proven, bound = self._pool.proven, self._pool.makespan_bound
        scores, orders = self._pool.members()
        known, self._points = self._points, {}
        for (makespan, value), order in zip(scores.tolist(), orders, strict=True):
            point = known.get((makespan, value))
            if point is None:
                take_in(self._timer, order)
                point = self._job.instance.point(order, self._timer.walk.ends[1:-1])
            self._points[makespan, value] = point
        points = tuple(self._points.values())
        evaluations = self._prover.evaluations + sum(lane.evaluations for lane in self.lanes)
        bound = points[0].makespan if proven else bound
        return self._job.front(points, proven, bound, self._budget.seconds, evaluations)
