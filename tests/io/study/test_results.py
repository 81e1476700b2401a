import csv

import pytest
from lxml import html

from tests.scheduling.study.samples import design, instance, outcome
from zerowait.io.study.summary import write_summaries
from zerowait.scheduling.study.findings import Findings

ODD_NAME = "=<b>$x^$ & {{ 6*7 }} 染料.csv"
FRONTS = {"mdgso": [(1000, 4000), (2000, 2000)], "nsga2": [(1500, 4000), (2000, 2000)]}


@pytest.fixture(scope="module")
def findings():
    known = instance("ta060", best_known=[(800, 4000)])
    study = design(
        instances=(known, instance(called=ODD_NAME)),
        parameter_instances=(instance("ta041", best_known=[(800, 4000)]),),
    )
    outcomes = {
        run.key: outcome(*FRONTS.get(run.contender.name, [(1000 + run.seed, 4000)]))
        for run in study.runs()
    }
    return Findings(study, outcomes)


def test_the_summary_has_a_row_for_each_instance_and_algorithm(findings, tmp_path):
    written = write_summaries(tmp_path, findings)
    assert [path.name for path in written] == ["summary.csv", "parameters.csv", "anova.csv"]
    rows = list(csv.DictReader((tmp_path / "summary.csv").read_text("utf-8").splitlines()))

    columns = ("instance", "algorithm", "least_makespan", "igd", "worst_gap", "coverage_of_nsga2")
    assert [[row[column] for column in columns] for row in rows] == [
        ["ta060", "mdgso", "1", "0", "25", "0.5"],
        ["ta060", "nsga2", "1.5", "0.25", "87.5", "0"],
        [f"'{ODD_NAME}", "mdgso", "1", "0", "0", "0.5"],
        [f"'{ODD_NAME}", "nsga2", "1.5", "0.25", "50", "0"],
    ]


def test_the_report_stands_alone_with_published_figures_beside_ours(findings, tmp_path):
    report = pytest.importorskip("zerowait.io.study.report.page")
    report.write_report(tmp_path / "report.html", findings)
    page = html.parse(tmp_path / "report.html")

    def first_row(caption):
        cells = page.xpath(f"(//table[starts-with(caption, '{caption}')])[1]/tbody/tr[1]/*")
        return [" ".join(cell.text_content().split()) for cell in cells]

    assert first_row("IGD (less") == ["50×20", "0.00 (0.02)", "0.25 (0.14)"]
    assert first_row("Set coverage C") == ["50×20", "0.50 (0.80)", "0.00 (0.10)"]
    assert first_row("IGD on ta041") == ["d = 2", "0.00 (0.32)", "0.00 (0.24)", "0.00 (0.25)"]
    assert first_row("Two-way ANOVA") == ["d", "2, 9", "0.00", "1.000"]
    captions = page.xpath("//figcaption/text()")
    assert captions == [f"{ODD_NAME} (20×5)", "ta060 (50×20)", "20×5", "50×20"]
    assert all(link.startswith("data:") for link in page.xpath("//@src | //@href"))
