"""The result of a search: the schedules in which one objective only gains at the other's cost."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import Literal, Self

from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.timetable.schedule import Schedule

Objective = Literal["flow-time", "tardiness"]
"""What is traded against makespan."""
OBJECTIVES: tuple[Objective, ...] = ("flow-time", "tardiness")


def default_objective(plan: Plan) -> Objective:
    has_due_dates = any(order.due is not None for order in plan.orders)
    return "tardiness" if has_due_dates else "flow-time"


@dataclass(frozen=True, slots=True)
class Point:
    """A sequence and its figures in milliseconds. `evaluate` turns it into a schedule."""

    makespan: int
    flow_time: int
    tardiness: int
    sequence: tuple[str, ...]

    @classmethod
    def of(cls, schedule: Schedule) -> Self:
        return cls(schedule.makespan, schedule.flow_time, schedule.tardiness, schedule.sequence)

    def value(self, objective: Objective) -> int:
        return self.flow_time if objective == "flow-time" else self.tardiness


@dataclass(frozen=True)
class Front:
    """Non-dominated points by rising makespan, and what is proven about them."""

    points: tuple[Point, ...]
    objective: Objective
    _: KW_ONLY
    proven: bool = False
    """No sequence is better than these, and no trade-off is missing."""
    makespan_bound: int | None = None
    """No sequence is shorter than this."""
    kept: int = 0
    """How many batches after the fixed ones were held in place. Proofs take them as given."""
    seconds: float = 0.0
    evaluations: int = 0
    algorithm: str | None = None
    seed: int | None = None

    @property
    def shortest(self) -> Point:
        return self.points[0]

    @property
    def least(self) -> Point:
        """The point with the least flow time or tardiness, whichever is the objective."""
        return self.points[-1]

    @property
    def balanced(self) -> Point:
        """The point nearest the ideal, each objective scaled by its range; ties to makespan."""
        ideal_makespan, ideal_value = self.shortest.makespan, self.least.value(self.objective)
        width = self.least.makespan - ideal_makespan
        height = self.shortest.value(self.objective) - ideal_value
        # Multiplying by the other range keeps to integers, so that a tie is a tie.
        return min(
            self.points,
            key=lambda point: (
                ((point.makespan - ideal_makespan) * height) ** 2
                + ((point.value(self.objective) - ideal_value) * width) ** 2
            ),
        )


def non_dominated(points: Iterable[Point], objective: Objective) -> tuple[Point, ...]:
    """The front of some points; of equal ones, the first."""
    front: list[Point] = []
    for point in sorted(points, key=lambda point: (point.makespan, point.value(objective))):
        if not front or point.value(objective) < front[-1].value(objective):
            front.append(point)
    return tuple(front)
