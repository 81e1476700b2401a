"""From a list such as "ta001-ta010,plant.xlsx" to the instances of a study."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from zerowait.io import taillard
from zerowait.io.errors import InputError
from zerowait.scheduling.front import Objective, default_objective
from zerowait.scheduling.model.clock import TIME_UNITS
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.study.design import Instance
from zerowait.scheduling.study.indicators import Pairs

_RANGE = re.compile(r"(ta\d+)\s*[-–]\s*(ta\d+)", re.IGNORECASE)


def load_instances(
    lists: Iterable[str], read: Callable[[str], Plan], objective: Objective | None
) -> tuple[Instance, ...]:
    """Each instance that the lists name, once. `read` opens one file or Taillard name."""
    sources = list(dict.fromkeys(source for text in lists for source in _sources(text)))
    file_names = Counter(Path(source).name for source in sources)
    instances = []
    for source in sources:
        name = Path(source).name if file_names[Path(source).name] == 1 else source
        plan = read(source)
        best_known = None if objective == "tardiness" else _best_known(source, plan)
        instances.append(Instance(name, plan, objective or default_objective(plan), best_known))
    return tuple(instances)


def _sources(text: str) -> list[str]:
    if _is_file(text):  # Its name may hold a comma.
        return [text]
    parts = [part.strip() for part in text.split(",") if part.strip()]
    if not parts:
        raise InputError("The list of instances is empty. Name files, or a range as ta001-ta010.")
    return [source for part in parts for source in _expanded(part)]


def _expanded(part: str) -> list[str]:
    names = list(taillard.instances())
    if _is_file(part):
        return [part]
    if not (match := _RANGE.fullmatch(part)):
        return [part.lower() if part.lower() in names else part]
    first, last = match[1].lower(), match[2].lower()
    if first not in names or last not in names or first > last:
        raise InputError(
            f'"{part}" is no range of Taillard\'s instances, which run from ta001 up to ta120.'
        )
    return names[names.index(first) : names.index(last) + 1]


def _best_known(source: str, plan: Plan) -> Pairs | None:
    front = None if _is_file(source) else taillard.reference_front(source)
    unit = TIME_UNITS[plan.time_unit]
    return front and [(makespan * unit, flow_time * unit) for makespan, flow_time in front]


def _is_file(text: str) -> bool:
    try:
        return Path(text).is_file()
    except OSError:  # A long list is too long for a file's name.
        return False
