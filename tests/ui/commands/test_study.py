import csv
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path

import pytest

from zerowait.io.options import ReadOptions
from zerowait.io.study.instances import load_instances
from zerowait.scheduling import MaxGenerations
from zerowait.scheduling.study import outcome
from zerowait.scheduling.study.workers import Workers
from zerowait.ui.commands import studying
from zerowait.ui.commands.cli import run_command

TABLE = "Product,Mixer,Dryer\nA,5,2\nB,1,6\nC,4,4\n"


@pytest.fixture
def untimed(monkeypatch):
    """Studies in this process count generations, so that a slow machine finds the same."""
    monkeypatch.setattr(outcome, "MaxSeconds", lambda seconds: MaxGenerations(20))
    with ThreadPoolExecutor(1) as pool:
        monkeypatch.setattr(studying, "local_workers", lambda count: nullcontext(Workers(pool, 1)))
        yield


def summary(folder):
    return list(csv.DictReader((folder / "summary.csv").read_text("utf-8").splitlines()))


def test_lists_take_ranges_names_and_files(tmp_path):
    for folder in ("a", "b"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "week.csv").write_text(TABLE)
    (tmp_path / "one, two.csv").write_text(TABLE)
    twins = [str(tmp_path / folder / "week.csv") for folder in ("a", "b")]
    lists = ["ta089-ta091, TA1,ta090", ",".join(twins), str(tmp_path / "one, two.csv")]

    instances = load_instances(lists, ReadOptions(), None, print)

    names = ["ta089", "ta090", "ta091", "ta001", *twins, "one, two.csv"]
    assert [each.name for each in instances] == names
    assert [each.name for each in instances if each.best_known] == ["ta089", "ta090", "ta001"]
    assert instances[3].best_known[0] == (1486 * 60_000, 15930 * 60_000)


@pytest.mark.usefixtures("untimed")
def test_a_plain_install_writes_the_summary_and_names_the_extra(tmp_path, monkeypatch, capsys):
    monkeypatch.delitem(sys.modules, "zerowait.io.study.report.page", raising=False)
    for module in ("jinja2", "distributed"):
        monkeypatch.setitem(sys.modules, module, None)
    (tmp_path / "week.csv").write_text(TABLE)
    arguments = ["study", "--instances", f"ta001,{tmp_path / 'week.csv'}", "--out", str(tmp_path)]
    arguments += ["--algorithms", "mdgso,bmsa", "--runs", "2", "--budget-factor", "0.5"]

    assert run_command([*arguments, "--cluster", "tcp://127.0.0.1:0"]) == 2
    assert 'the extra "study"' in capsys.readouterr().err
    assert run_command([*arguments, "--threads", "1"]) == 0

    rows = summary(tmp_path)
    assert [(row["instance"], row["algorithm"]) for row in rows] == [
        (instance, algorithm)
        for instance in ("ta001", "week.csv")
        for algorithm in ("mdgso", "bmsa")
    ]
    assert 1486 <= float(rows[0]["least_makespan"]) < 1600
    assert rows[2]["least_makespan"] == "14"  # B, C, A
    printed = capsys.readouterr()
    assert "8 runs to do" in printed.err and "left" in printed.err
    assert 'pip install ".[study]"' in printed.err
    assert not (tmp_path / "report.html").exists()


@pytest.mark.skipif(os.name != "posix", reason="Signals a process group.")
@pytest.mark.parametrize("interruption", ["Ctrl+C", "kill"])
@pytest.mark.usefixtures("untimed")
def test_an_interrupted_study_resumes(tmp_path, capsys, monkeypatch, interruption):
    monkeypatch.setitem(sys.modules, "zerowait.io.study.report.page", None)
    # One batch needs no search, and the second run would last for an hour.
    (one := tmp_path / "one.csv").write_text("Product,Mixer,Dryer\nA,5,2\n")
    arguments = ["study", "--instances", f"{one},ta021", "--algorithms", "mdgso", "--runs", "1"]
    arguments += ["--budget-factor", "9000", "--threads", "1", "--out", str(tmp_path)]
    command = [sys.executable, Path(__file__).parents[3] / "main.py", *arguments]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as study:
        next(line for line in study.stderr if line.startswith("1 of 2 runs"))
        if interruption == "kill":
            study.kill()
        else:
            os.killpg(study.pid, signal.SIGINT)
        last_words = study.stderr.read()  # The pipe closes only once the worker has gone too.
    saved = (tmp_path / "runs.jsonl").read_text()

    assert "Traceback" not in last_words
    assert ("Finished runs are saved" in last_words) == (interruption == "Ctrl+C")
    assert run_command([*arguments, "--seed", "2"]) == 2
    assert run_command(arguments) == 0
    assert "Resuming: 1 of 2 runs are done" in capsys.readouterr().err
    lines = (tmp_path / "runs.jsonl").read_text().splitlines(keepends=True)
    assert lines[0] == saved
    assert [json.loads(line)["instance"] for line in lines] == ["one.csv", "ta021"]
    assert len(summary(tmp_path)) == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--instances", "ta010-ta001"], '"ta010-ta001" is no range'),
        (["--instances", "ta100-ta121"], "up to ta120"),
        (["--instances", ","], "is empty"),
        (["--instances", "ta001,absent.csv"], "absent.csv"),
        (["--algorithms", "mdgso,tabu"], '"tabu" is none of'),
        (["--runs", "0"], "--runs"),
        (["--budget-factor", "1e308"], "--budget-factor"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, capsys, arguments, message):
    assert run_command(["study", "--out", str(tmp_path / "out"), *arguments]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
