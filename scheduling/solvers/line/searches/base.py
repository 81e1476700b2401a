"""What a run needs of a search."""

from abc import ABC, abstractmethod

from zerowait.scheduling.settings import MdgsoParameters
from zerowait.scheduling.solvers.line.encoding import Encoding
from zerowait.scheduling.solvers.line.workspace import Workspace


class Search(ABC):
    """Works on at least two batches, and offers what it finds to its workspace's archive."""

    def __init__(self, encoding: Encoding, space: Workspace, parameters: MdgsoParameters) -> None:
        self.encoding, self.instance = encoding, encoding.instance
        self.space, self.parameters = space, parameters

    @abstractmethod
    def start(self) -> None:
        """Leave at least one sequence in the archive, even if halted."""

    @abstractmethod
    def advance(self, generations: int, spent: float) -> int:
        """Run from one up to `generations` generations, and return how many.

        `spent` is the share of the budget that is gone.
        """
