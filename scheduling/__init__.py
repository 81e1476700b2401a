"""Plans, schedules and the search for the best trade-offs. Knows no Qt and no files."""

from zerowait.scheduling.front import Front, Point
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.problems import PlanError
from zerowait.scheduling.model.records import (
    ChangeoverRule,
    Cleaning,
    FixedBatch,
    Product,
    Shift,
    Unit,
)
from zerowait.scheduling.settings import MdgsoParameters
from zerowait.scheduling.solving import solve
from zerowait.scheduling.stop import Cancel, MaxGenerations, MaxSeconds
from zerowait.scheduling.timing.evaluate import evaluate
from zerowait.scheduling.timing.schedule import Schedule

__all__ = [
    "Cancel",
    "ChangeoverRule",
    "Cleaning",
    "FixedBatch",
    "Front",
    "MaxGenerations",
    "MaxSeconds",
    "MdgsoParameters",
    "Plan",
    "PlanError",
    "Point",
    "Product",
    "Schedule",
    "Shift",
    "Unit",
    "evaluate",
    "solve",
]
