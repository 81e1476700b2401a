"""Proves the least makespan, and reports the best bound on the way."""

from zerowait.scheduling.engine.assignment import assign
from zerowait.scheduling.proofs.base import Proof


class ShortestTour(Proof):
    def prove(self) -> bool:
        if assignment := assign(self.encoding.steps, self.space.meter):
            self.claims.raise_bound(assignment.bound)
        return False
