from dataclasses import replace

import pytest

from tests.scheduling.study.samples import design, instance, outcome
from zerowait.io.errors import InputError, OutputError
from zerowait.io.study.journal import Journal

FIRST, SECOND, *_ = (run.key for run in design().runs())


def test_runs_come_back_as_they_were_saved(tmp_path):
    Journal(tmp_path / "new", design()).add(FIRST, outcome((10, 2**60), (20, 30)))
    reordered = design(algorithms=("nsga2", "mdgso"))
    assert Journal(tmp_path / "new", reordered).outcomes == {FIRST: outcome((10, 2**60), (20, 30))}


def test_a_line_cut_short_by_a_kill_costs_only_that_run(tmp_path):
    journal = Journal(tmp_path, design())
    journal.add(FIRST, outcome((10, 20)))
    journal.add(SECOND, outcome((30, 40)))
    runs = tmp_path / "runs.jsonl"
    runs.write_bytes(runs.read_bytes()[:-25])

    resumed = Journal(tmp_path, design())
    assert list(resumed.outcomes) == [FIRST]
    resumed.add(SECOND, outcome((50, 60)))
    assert Journal(tmp_path, design()).outcomes[SECOND] == outcome((50, 60))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"budget_factor": 2}, "--budget-factor was 0.5, and is now 2"),
        ({"seeds": range(1, 4)}, "--runs was 2"),
        ({"seeds": range(7, 9)}, "--seed was 1"),
        ({"algorithms": ("mdgso",)}, "--algorithms was mdgso,nsga2"),
        ({"instances": (instance("ta002"),)}, '--instances had "ta001"'),
        ({"instances": (instance("ta002", called="ta001"),)}, '"ta001" has changed'),
        ({"instances": (replace(instance(), objective="tardiness"),)}, '"ta001" has changed'),
        ({"parameter_instances": (instance(),)}, '--parameter-study did not have "ta001"'),
    ],
)
def test_other_settings_are_refused_and_nothing_is_lost(tmp_path, change, message):
    Journal(tmp_path, design()).add(FIRST, outcome((10, 20)))
    with pytest.raises(InputError, match=message):
        Journal(tmp_path, design(**change))
    assert list(Journal(tmp_path, design()).outcomes) == [FIRST]


def test_runs_without_their_settings_are_refused(tmp_path):
    Journal(tmp_path, design()).add(FIRST, outcome((10, 20)))
    (tmp_path / "study-settings.json").write_text("[1")
    with pytest.raises(InputError, match="missing or damaged"):
        Journal(tmp_path, design())


def test_settings_may_change_until_a_run_is_saved(tmp_path):
    Journal(tmp_path, design())
    Journal(tmp_path, design(budget_factor=2)).add(FIRST, outcome((10, 20)))
    assert list(Journal(tmp_path, design(budget_factor=2)).outcomes) == [FIRST]


def test_a_file_is_no_folder(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(OutputError, match="It is a file"):
        Journal(tmp_path / "file", design())
