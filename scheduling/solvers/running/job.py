"""What `solve` was asked to do."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from zerowait.scheduling.front import Front, Point
from zerowait.scheduling.settings import DEFAULT_SEED, MdgsoParameters
from zerowait.scheduling.solvers.line.instance import Instance
from zerowait.scheduling.stop import StopRule
from zerowait.scheduling.timetable.evaluate import adapted, evaluate


@dataclass(frozen=True)
class Job:
    instance: Instance
    stop: StopRule
    algorithm: str
    seed: int = DEFAULT_SEED
    threads: int = 1
    parameters: MdgsoParameters = field(default_factory=MdgsoParameters)
    start_from: tuple[Sequence[str], ...] = ()

    def front(
        self,
        points: tuple[Point, ...],
        proven: bool,
        bound: int | None,
        seconds: float,
        evaluations: int,
    ) -> Front:
        return Front(
            points,
            self.instance.objective,
            proven=proven,
            makespan_bound=bound,
            kept=len(self.instance.head.batches) - len(self.instance.plan.fixed),
            seconds=seconds,
            evaluations=evaluations,
            algorithm=self.algorithm,
            seed=self.seed,
        )

    def typed_front(self, seconds: float = 0.0) -> Front:
        """The answer where there is no choice of order, or no time to make one."""
        plan = self.instance.plan
        point = Point.of(evaluate(plan, adapted(plan, (), self.instance.head.sequence)))
        proven = self.instance.size < 2
        return self.front((point,), proven, point.makespan if proven else None, seconds, 1)
