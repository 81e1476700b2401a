import multiprocessing
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.scheduling.study.samples import design
from zerowait.scheduling import evaluate
from zerowait.scheduling.study.workers import (
    WorkerError,
    cluster_workers,
    local_workers,
    perform_all,
)


def test_a_run_keeps_its_history_and_sequences_that_give_its_front():
    runs = design(algorithms=("mdgso",)).runs()
    with ThreadPoolExecutor(1) as executor:
        finished = list(perform_all(runs, executor))

    assert sorted(run.key for run, _ in finished) == [("ta001", "mdgso", seed) for seed in (1, 2)]
    for run, outcome in finished:
        schedules = [evaluate(run.instance.plan, sequence) for sequence in outcome.sequences]
        assert outcome.points == [(each.makespan, each.flow_time) for each in schedules]
        assert outcome.seconds >= run.seconds == 0.05
        assert outcome.history == tuple(sorted(outcome.history))


def test_a_local_worker_that_dies_is_reported():
    with local_workers(1) as workers, pytest.raises(WorkerError, match="BrokenProcessPool"):
        workers.executor.submit(time.sleep, 600)
        (worker,) = multiprocessing.active_children()
        worker.kill()
        list(perform_all(design().runs(), workers.executor))


@pytest.fixture
def cluster():
    """A scheduler and two worker processes on the loopback interface."""
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=0, host="127.0.0.1", scheduler_port=0, dashboard_address="127.0.0.1:0"
    ) as empty:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", empty.scheduler_address]
        command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny"]
        command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        processes = {name: subprocess.Popen([*command, "--name", name]) for name in "ab"}
        try:
            empty.wait_for_workers(2, timeout=120)
            yield empty, processes
        finally:
            for process in processes.values():
                process.kill()
                process.wait()


def test_a_cluster_finishes_the_runs_of_a_worker_that_is_killed_midway(cluster):
    local, processes = cluster
    runs = design(algorithms=("mdgso",), seeds=range(10), budget_factor=1.5).runs()

    with cluster_workers(local.scheduler_address) as workers:
        outcomes = perform_all(runs, workers.executor)
        finished = [next(outcomes)]
        busy = next(worker for worker in local.scheduler.workers.values() if worker.processing)
        processes[busy.name].kill()
        finished += outcomes

    assert workers.cores == 2
    assert len(local.scheduler.workers) == 1
    assert sorted(run.seed for run, _ in finished) == list(range(10))
    assert all(outcome.points for _, outcome in finished)
