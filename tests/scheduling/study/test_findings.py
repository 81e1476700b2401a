import pytest

from tests.scheduling.study.samples import design, instance, outcome
from zerowait.scheduling.study.design import RunKey
from zerowait.scheduling.study.findings import Findings, mean_coverage
from zerowait.scheduling.study.scores import quality_over_time

FRONTS = {
    ("mdgso", 1): [(100, 400)],
    ("mdgso", 2): [(100, 500), (200, 200)],
    ("nsga2", 1): [(200, 400)],
    ("nsga2", 2): [(200, 200)],
    ("mdgso-plus", 1): [(100, 200)],
    ("mdgso-plus", 2): [(100, 200)],
}
OUTCOMES = {RunKey("ta001", *key): outcome(*points) for key, points in FRONTS.items()}


def test_runs_are_merged_and_measured_against_all_runs_merged():
    findings = Findings(design(), OUTCOMES)
    (scores,) = findings.comparison

    assert scores["mdgso"].front == scores["nsga2"].reference == [(100, 400), (200, 200)]
    assert (scores["mdgso"].igd, scores["nsga2"].igd) == (0, pytest.approx(2**0.5 / 2))
    assert scores["mdgso"].run_igds == pytest.approx([2**0.5 / 2, 0.25])
    assert (scores["mdgso"].worst_gap, scores["nsga2"].worst_gap) == (0, 100)
    assert mean_coverage([scores], "mdgso", "nsga2") == 0


def test_the_papers_tables_leave_out_what_the_paper_did_not_run():
    known = instance(best_known=[(100, 100)])
    everything = design(instances=(known,), algorithms=("mdgso-plus", "nsga2", "mdgso"))
    findings = Findings(everything, OUTCOMES)

    assert list(findings.paper_comparison[0]) == ["mdgso", "nsga2"]
    assert findings.paper_comparison[0]["mdgso"].igd == 0
    assert findings.comparison[0]["mdgso"].igd > 0
    curve = quality_over_time([findings.comparison[0]["mdgso-plus"]])
    assert (curve[0], curve[-1]) == (pytest.approx((0.01, 120)), (1, 100))


def test_the_anova_finds_the_parameter_that_matters():
    study = design(instances=(), parameter_instances=(instance(),), seeds=range(5))
    outcomes = {
        run.key: outcome((100 + 10 * run.contender.parameters.perturbation + run.seed, 100))
        for run in study.runs()
    }
    d, p, both = Findings(study, outcomes).effects

    assert len(outcomes) == 45
    assert d.p_value < 1e-9
    assert (p.p_value, both.p_value) == pytest.approx((1, 1))
