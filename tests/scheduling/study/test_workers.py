import multiprocessing
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest

from tests.scheduling.study.samples import design
from zerowait.scheduling import evaluate
from zerowait.scheduling.study.outcome import perform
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


@pytest.mark.parametrize(("system", "expected"), [("win32", 61), ("linux", 64)])
def test_windows_gets_no_more_workers_than_it_can_wait_for(system, expected, monkeypatch):
    module = "zerowait.scheduling.study.workers"
    monkeypatch.setattr(f"{module}.sys", SimpleNamespace(platform=system))
    monkeypatch.setattr(f"{module}.ProcessPoolExecutor", pool := MagicMock())
    with local_workers(64) as workers:
        assert workers.cores == pool.call_args.args[0] == expected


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
        processes = [subprocess.Popen(command) for _ in range(2)]
        try:
            empty.wait_for_workers(2)
            yield empty
        finally:
            for process in processes:
                process.kill()
                process.wait()


def test_a_cluster_finishes_the_runs_of_a_worker_that_dies_midway(cluster, tmp_path, monkeypatch):
    runs = design(algorithms=("mdgso",), seeds=range(10)).runs()

    def perform_or_die_once(run):
        if run.seed == 5 and not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            os._exit(1)
        return perform(run)

    monkeypatch.setattr("zerowait.scheduling.study.workers.perform", perform_or_die_once)
    with cluster_workers(cluster.scheduler_address) as workers:
        finished = list(perform_all(runs, workers.executor))

    assert workers.cores == 2
    assert len(cluster.scheduler.workers) == 1
    assert sorted(run.seed for run, _ in finished) == list(range(10))
    assert all(outcome.points for _, outcome in finished)
