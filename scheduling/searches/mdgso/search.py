"""The start and the main loop."""

import numpy as np

from zerowait.scheduling.engine.arrays import Order
from zerowait.scheduling.engine.chance import uniform
from zerowait.scheduling.engine.jit import kernel
from zerowait.scheduling.engine.meter import halted
from zerowait.scheduling.engine.pareto import ParetoList
from zerowait.scheduling.engine.shortlist import new_shortlist
from zerowait.scheduling.engine.workspace import Workspace
from zerowait.scheduling.searches.base import Search
from zerowait.scheduling.searches.mdgso.producer import produce
from zerowait.scheduling.searches.mdgso.ranger import range_out
from zerowait.scheduling.searches.mdgso.scrounger import scrounge
from zerowait.scheduling.searches.population import Population, first_population, new_population


class Mdgso(Search):
    def start(self) -> None:
        self._population = first_population(self.instance, self.space, self.parameters.population)
        self._children = new_population(2, self.instance.size)
        self._shortlist = new_shortlist()
        self._turns = np.arange(self.instance.size, dtype=np.uint16)

    def advance(self, generations: int, spent: float) -> int:
        return _generations(
            self.space,
            self._population,
            self._children,
            self._shortlist,
            self._turns,
            self.parameters.perturbation,
            float(self.parameters.scrounger_probability),
            generations,
        )


@kernel
def _generations(
    space: Workspace,
    population: Population,
    children: Population,
    shortlist: ParetoList,
    turns: Order,
    perturbation: int,
    scrounger_probability: float,
    generations: int,
) -> int:
    for generation in range(generations):
        produce(space, shortlist, turns, perturbation)
        for individual in range(len(population.orders)):
            if halted(space.meter):
                return generation
            if uniform(space.generator) < scrounger_probability:
                scrounge(space, population, individual, children)
            else:
                range_out(space, population, individual, shortlist)
    return generations
