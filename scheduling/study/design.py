"""What a study runs: which searches, on which plans, how often and for how long."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from zerowait.scheduling.front import Objective
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.settings import MdgsoParameters, paper_seconds

if TYPE_CHECKING:
    from zerowait.scheduling.study.indicators import Pairs

PAPER_ALGORITHMS = ("mdgso", "bmsa", "nsga2")
PAPER_INSTANCES = "ta001-ta090"
PAPER_PARAMETER_INSTANCES = "ta011,ta041,ta071"
PAPER_RUNS = 10
PERTURBATIONS = (2, 6, 10)
SCROUNGER_PROBABILITIES = (0.2, 0.5, 0.8)


@dataclass(frozen=True)
class Instance:
    name: str
    plan: Plan
    objective: Objective
    best_known: Pairs | None = None
    """The best front on record, in milliseconds."""

    @property
    def size(self) -> tuple[int, int]:
        """The paper's n and m."""
        return len(self.plan.typed_sequence), len(self.plan.units)


class Contender(NamedTuple):
    name: str
    algorithm: str
    parameters: MdgsoParameters = MdgsoParameters()


def variant(perturbation: int, probability: float) -> Contender:
    """MDGSO with one of the parameter study's settings."""
    parameters = MdgsoParameters(perturbation=perturbation, scrounger_probability=probability)
    return Contender(f"mdgso d={perturbation} p={probability}", "mdgso", parameters)


VARIANTS = tuple(variant(d, p) for d in PERTURBATIONS for p in SCROUNGER_PROBABILITIES)


class RunKey(NamedTuple):
    instance: str
    contender: str
    seed: int


class Run(NamedTuple):
    instance: Instance
    contender: Contender
    seed: int
    seconds: float

    @property
    def key(self) -> RunKey:
        return RunKey(self.instance.name, self.contender.name, self.seed)


@dataclass(frozen=True, kw_only=True)
class Design:
    """The comparison of `algorithms` on `instances`, and of VARIANTS on `parameter_instances`."""

    instances: tuple[Instance, ...]
    algorithms: tuple[str, ...]
    parameter_instances: tuple[Instance, ...] = ()
    seeds: range
    """One for each run of a contender on an instance."""
    budget_factor: float

    def seconds(self, instance: Instance) -> float:
        return paper_seconds(instance.plan, self.budget_factor)

    def runs(self) -> list[Run]:
        """Contenders take turns, so that a change in the machine's load falls on all alike."""
        compared = tuple(Contender(algorithm, algorithm) for algorithm in self.algorithms)
        experiments = ((self.instances, compared), (self.parameter_instances, VARIANTS))
        return [
            Run(instance, contender, seed, self.seconds(instance))
            for seed in self.seeds
            for instances, contenders in experiments
            for instance in instances
            for contender in contenders
        ]
