"""Everything that a finished study shows, for the summary and the report to lay out."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from zerowait.scheduling.study.design import (
    PAPER_ALGORITHMS,
    PERTURBATIONS,
    SCROUNGER_PROBABILITIES,
    VARIANTS,
    Design,
    Instance,
    variant,
)
from zerowait.scheduling.study.indicators import coverage
from zerowait.scheduling.study.outcome import Outcomes
from zerowait.scheduling.study.scores import Contest, contest
from zerowait.scheduling.study.significance import Duel, Effect, duels, two_way_anova


@dataclass(frozen=True)
class Findings:
    design: Design
    outcomes: Outcomes

    @cached_property
    def comparison(self) -> list[Contest]:
        return self._contests(self.design.instances, self.design.algorithms)

    @cached_property
    def paper_comparison(self) -> list[Contest]:
        """The paper's algorithms alone, since another would change the reference sets."""
        algorithms = [name for name in PAPER_ALGORITHMS if name in self.design.algorithms]
        known = [instance for instance in self.design.instances if instance.best_known]
        return self._contests(known, algorithms) if len(algorithms) > 1 else []

    @cached_property
    def parameter_study(self) -> list[Contest]:
        return self._contests(self.design.parameter_instances, [each.name for each in VARIANTS])

    @cached_property
    def duels(self) -> list[Duel]:
        """Each pair of algorithms, by the mean IGD of their runs on each instance."""
        names = self.design.algorithms if self.comparison else ()
        return duels({name: [each[name].run_igd for each in self.comparison] for name in names})

    @cached_property
    def effects(self) -> list[Effect]:
        """What d and p do to the IGD of a run, with the instances as blocks."""
        igds = [
            [
                [scores[variant(d, p).name].run_igds for p in SCROUNGER_PROBABILITIES]
                for d in PERTURBATIONS
            ]
            for scores in self.parameter_study
        ]
        return two_way_anova(igds, "d", "p") if igds else []

    def _contests(self, instances: Sequence[Instance], names: Sequence[str]) -> list[Contest]:
        return [contest(each, names, self.design.seeds, self.outcomes) for each in instances]


def instance_of(scores: Contest) -> Instance:
    return next(iter(scores.values())).instance


def by_size(contests: Sequence[Contest]) -> dict[str, list[Contest]]:
    """Contests under headings such as "50×10", the smallest first."""
    groups = defaultdict(list)
    for scores in sorted(contests, key=lambda scores: instance_of(scores).size):
        groups["{}×{}".format(*instance_of(scores).size)].append(scores)
    return dict(groups)


def mean_coverage(contests: Sequence[Contest], first: str, second: str) -> float:
    return fmean(coverage(scores[first].front, scores[second].front) for scores in contests)
