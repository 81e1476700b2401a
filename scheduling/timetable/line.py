"""The timetable of a line, where a batch's start settles all its times."""

from collections.abc import Sequence

import numpy as np

from zerowait.scheduling.model.placing.portable import NONE
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.timetable.timetable import Cleanings, Helps, Stays, Timetable, columns


def line_timetable(
    plan: Plan, batches: Sequence[tuple[str, int]], changeovers: Sequence[tuple[int, int, int, int]]
) -> Timetable:
    """From each batch's label and start, and each changeover's batch, unit, start and end."""
    labels = tuple(label for label, _ in batches)
    rows = [*map(plan.actual_times, plan.fixed)]
    rows += [plan.by_label[label].times for label in labels[len(rows) :]]
    times = columns(rows, len(plan.units)).T
    waits = np.zeros_like(times)
    for row, fixed in enumerate(plan.fixed):
        waits[row] = fixed.waits or 0

    used = times > 0
    leaves = np.cumsum(times, axis=1) + np.array([start for _, start in batches], np.int64)[:, None]
    batch, unit = np.nonzero(used)
    step = np.cumsum(used, axis=1)[used] - 1
    stays = Stays(batch, step, unit, (leaves - times)[used], (leaves - waits)[used], leaves[used])

    batch, unit, start, end = columns(changeovers, 4)
    stay = np.cumsum(used).reshape(used.shape)[batch, unit] - 1
    cleanings = Cleanings(stay, start, end, np.full_like(stay, NONE))
    return Timetable(plan, labels, stays, Helps(*columns([], 4)), cleanings)
