"""Each unit is cleaned between its stays, as the rules say."""

import numpy as np

from zerowait.scheduling.model.clock import NEVER, spoken
from zerowait.scheduling.model.placing.portable import NONE
from zerowait.scheduling.timetable.checker.breach import Breach, Breaches, place, unit_name, where
from zerowait.scheduling.timetable.checker.helpers import in_pieces
from zerowait.scheduling.timetable.terms import Terms
from zerowait.scheduling.timetable.timetable import Helps, Mask, rows_of


def changeovers(terms: Terms) -> Breaches:
    stays, previous = terms.timetable.stays, terms.timetable.previous
    stay_of, start, end, _ = terms.timetable.changeovers
    # A search that puts a batch before a fixed one must leave room for the changeover.
    forced = terms.firm & ((previous == NONE) | terms.firm[previous])
    for stay in where(terms.lacks > 0):
        needs = int(terms.changeover_time[stay])
        times = f"it needs {spoken(needs)}, and has {spoken(needs - int(terms.lacks[stay]))}"
        words = f"leaves too little time for the changeover {place(terms, stay)}: {times}"
        yield Breach(stay, words, forced[stay])

    def breaches(rows: Mask, words: str, excused: Mask) -> Breaches:
        for row in where(rows):
            yield Breach(stay_of[row], words.replace("@", place(terms, stay_of[row])), excused[row])

    fact, past = terms.firm_changeovers, start < terms.plan.earliest_start
    empty = np.where(previous == NONE, -NEVER, stays.leaves[previous])[stay_of]
    surplus = (terms.lacks < 0)[stay_of] | (stay_of == np.append(NONE, stay_of[:-1]))
    surplus |= (terms.method == 0)[stay_of]
    yield from breaches(surplus & ~fact, "has more of a changeover @ than is due", fact)
    yield from breaches(past & ~fact, "has its changeover @ before the plan starts", fact)
    outside = (start < empty) | (end > stays.start[stay_of]) | (end < start)
    yield from breaches(outside, "has its changeover @ while that is not empty", forced[stay_of])

    shut = terms.hours.forbid(stays.unit[stay_of], start, end, terms.changeover_pauses)
    shut &= (terms.lacks <= 0)[stay_of]
    yield from breaches(shut, "needs its changeover @ while that is closed or down", fact)
    if terms.plan.is_plant:
        yield from _helpers(terms, fact)


def helping(terms: Terms) -> Helps:
    """The stretches for which changeovers take their helpers."""
    stay, start, end, helper = terms.timetable.changeovers
    rows = helper != NONE
    helps = Helps(stay[rows], helper[rows], start[rows], end[rows])
    return in_pieces(terms, helps, terms.changeover_pauses[rows])


def _helpers(terms: Terms, fact: Mask) -> Breaches:
    plan, (stays, _, _, helpers) = terms.plan, terms.timetable.changeovers
    methods = plan.changeover_table.methods
    for stay, method, helper in rows_of(np.array([stays, terms.method[stays], helpers])[:, ~fact]):
        needs = methods[method].needs
        if helper not in (plan.groups[needs] if needs else (NONE,)):
            wanted = f'"{needs}"' if needs else "no helper"
            yield Breach(stay, f"needs {wanted} for its changeover {place(terms, stay)}")

    stay_of, unit, start, end = helping(terms)
    for row in where(terms.hours.forbid(unit, start, end)):
        stay, who = stay_of[row], unit_name(terms, unit[row])
        words = f"has {who} for its changeover {place(terms, stay)} while that is off work"
        yield Breach(stay, words, stay in stays[fact])
