"""Carrying out `study`: the runs that are missing, their progress, and then the results."""

import time
from argparse import Namespace
from functools import partial
from pathlib import Path
from statistics import fmean

from zerowait.io.atomic import check_writable
from zerowait.io.errors import InputError
from zerowait.io.phrases import counted, roughly
from zerowait.io.study.instances import load_instances
from zerowait.io.study.journal import Journal
from zerowait.io.study.summary import SUMMARIES, write_summaries
from zerowait.scheduling.model.clock import SECOND
from zerowait.scheduling.settings import usable_cores
from zerowait.scheduling.study.design import PAPER_INSTANCES, PAPER_PARAMETER_INSTANCES, Design, Run
from zerowait.scheduling.study.findings import Findings
from zerowait.scheduling.study.scores import Contest
from zerowait.scheduling.study.workers import (
    WorkerError,
    Workers,
    cluster_workers,
    local_workers,
    perform_all,
)
from zerowait.ui.commands import console
from zerowait.ui.commands.progress import ProgressBar
from zerowait.ui.commands.source import read_options

_RESUME = "Finished runs are saved, and the same command goes on from them."
_LOG_SECONDS = 30
_REPORT = "report.html"


def conduct(arguments: Namespace) -> None:
    design = _design(arguments)
    journal, runs = Journal(arguments.out, design), design.runs()
    for name in (*SUMMARIES, _REPORT):
        check_writable(arguments.out / name)
    if missing := [run for run in runs if run.key not in journal.outcomes]:
        if journal.outcomes:
            console.tell(f"Resuming: {len(runs) - len(missing):,} of {len(runs):,} runs are done.")
        try:
            _perform(missing, journal, arguments)
        except WorkerError as error:
            raise InputError(f"{error}\n{_RESUME}" if journal.outcomes else str(error)) from error
        except KeyboardInterrupt:
            console.tell(f"Stopped. {_RESUME}")
            raise

    findings = Findings(design, journal.outcomes)
    for path in write_summaries(arguments.out, findings):
        console.tell(f"Wrote {path}")
    _write_report(arguments.out / _REPORT, findings)
    experiments = (findings.comparison, findings.parameter_study)
    console.say("\n\n".join(_table(contests) for contests in experiments if contests))


def _design(arguments: Namespace) -> Design:
    load = partial(
        load_instances,
        options=read_options(arguments),
        objective=arguments.objective,
        on_note=lambda note: console.tell(f"Note: {note}"),
    )
    tuned = arguments.parameter_study
    compared = arguments.instances or ([PAPER_INSTANCES] if tuned is None else [])
    return Design(
        instances=load(compared),
        algorithms=arguments.algorithms,
        parameter_instances=() if tuned is None else load(tuned or [PAPER_PARAMETER_INSTANCES]),
        seeds=range(arguments.seed, arguments.seed + arguments.runs),
        budget_factor=arguments.budget_factor,
    )


def _perform(runs: list[Run], journal: Journal, arguments: Namespace) -> None:
    count = min(arguments.threads or usable_cores(), len(runs))
    if arguments.cluster is None and count > usable_cores():
        console.tell("Warning: With more runs at once than cores, each gets less than its budget.")
    place = (
        local_workers(count) if arguments.cluster is None else cluster_workers(arguments.cluster)
    )
    with place as workers, ProgressBar() as bar:
        _announce(runs, workers)
        bar.show("Compiling, if need be...")
        workers.prepare(runs)
        total, done = sum(run.seconds for run in runs), 0.0
        started = logged = time.monotonic()
        bar.show(f"0 of {len(runs):,} runs", 0)
        for number, (run, outcome) in enumerate(perform_all(runs, workers.executor), start=1):
            journal.add(run.key, outcome)
            done, now = done + run.seconds, time.monotonic()
            left = _duration((total - done) * (now - started) / done)
            text = f"{number:,} of {len(runs):,} runs, about {left} left"
            bar.show(text, done / total)
            if not bar.on_terminal and (number == 1 or now - logged >= _LOG_SECONDS):
                console.tell(text)
                logged = now


def _announce(runs: list[Run], workers: Workers) -> None:
    budget, to_do = sum(run.seconds for run in runs), counted(len(runs), "run")
    if workers.cores:
        cores = counted(workers.cores, "core")
        console.tell(f"{to_do} to do: about {_duration(budget / workers.cores)} on {cores}.")
    else:
        console.tell(f"{to_do} to do. The cluster has no workers yet; waiting for one.")


def _duration(seconds: float) -> str:
    return roughly(max(1, round(seconds)) * SECOND)


def _write_report(path: Path, findings: Findings) -> None:
    try:
        from zerowait.io.study.report.page import write_report
    except ModuleNotFoundError as error:
        console.tell(
            f'Note: There is no HTML report, because "{error.name}" is not installed. '
            'In ZeroWait\'s folder, run pip install ".[study]", and then this command again.'
        )
    else:
        write_report(path, findings)
        console.tell(f"Wrote {path}")


def _table(contests: list[Contest]) -> str:
    rows = [
        [f"Mean of {counted(len(contests), 'instance')}", "IGD", "Hypervolume", "Worst gap (%)"]
    ]
    for name in contests[0]:
        figures = [(s[name].igd, s[name].hypervolume, s[name].worst_gap) for s in contests]
        rows.append([name, *(f"{fmean(column):.3f}" for column in zip(*figures, strict=True))])
    return console.table(rows, right=(1, 2, 3))
