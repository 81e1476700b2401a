"""The searches by name. `settings.ALGORITHMS` lists the same names, without importing numba."""

from zerowait.scheduling.solvers.line.searches.base import Search
from zerowait.scheduling.solvers.line.searches.bmsa import Bmsa
from zerowait.scheduling.solvers.line.searches.mdgso.search import Mdgso
from zerowait.scheduling.solvers.line.searches.nsga2 import Nsga2
from zerowait.scheduling.solvers.line.searches.plus.search import MdgsoPlus

SEARCHES: dict[str, type[Search]] = {
    "mdgso-plus": MdgsoPlus,
    "mdgso": Mdgso,
    "nsga2": Nsga2,
    "bmsa": Bmsa,
}
