"""CP-SAT with the makespan as a travelling-salesman tour, which is its strongest form."""

from itertools import permutations

import numpy as np
from ortools.sat.python import cp_model

from peer_models import Answer, Times, start_gaps


def solve(times: Times, seconds: float, cores: int) -> Answer:
    # A product of no length closes the tour: the gap back to it is the last product's total.
    depot = len(times)
    gaps = start_gaps(np.vstack([times, np.zeros_like(times[0])])).tolist()
    model = cp_model.CpModel()
    arcs = {(a, b): model.new_bool_var("") for a, b in permutations(range(depot + 1), 2)}
    model.add_circuit([(a, b, used) for (a, b), used in arcs.items()])
    model.minimize(sum(gaps[a][b] * used for (a, b), used in arcs.items()))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = cores
    # On two cores, the full linear relaxation proves it sooner than the default settings do.
    solver.parameters.linearization_level = 2
    solver.parameters.extra_subsolvers.append("max_lp")
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer([], solver.wall_time)

    successors = {a: b for (a, b), used in arcs.items() if solver.boolean_value(used)}
    order = [successors[depot]]
    while successors[order[-1]] != depot:
        order.append(successors[order[-1]])
    return Answer([order], solver.wall_time, status == cp_model.OPTIMAL)
