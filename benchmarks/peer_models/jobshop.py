"""PyJobShop's model on CP-SAT: a task for each operation, each starting as the one before ends."""

from itertools import pairwise

from pyjobshop import Model, SolveStatus

from peer_models import Answer, Times


def solve(times: Times, seconds: float, cores: int) -> Answer:
    products, units = times.shape
    model = Model()
    machines = [model.add_machine() for _ in range(units)]
    for row in times.tolist():
        job = model.add_job()
        tasks = [model.add_task(job) for _ in row]
        for task, machine, duration in zip(tasks, machines, row, strict=True):
            model.add_mode(task, machine, duration)
        for task, following in pairwise(tasks):
            model.add_end_at_start(task, following)
    model.set_objective(weight_makespan=1)

    result = model.solve(time_limit=seconds, num_workers=cores, display=False)
    starts = [task.start for task in result.best.tasks[::units]]
    orders = [sorted(range(products), key=starts.__getitem__)] if starts else []
    return Answer(orders, result.runtime, result.status == SolveStatus.OPTIMAL)
