"""One HTML file that needs nothing beside it."""

from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

import jinja2

from zerowait.io.atomic import atomic_write
from zerowait.io.phrases import counted, roughly
from zerowait.io.study.report import figures, tables
from zerowait.scheduling.model.clock import SECOND
from zerowait.scheduling.study.findings import Findings


def write_report(path: Path, findings: Findings) -> None:
    source = (files("zerowait.resources") / "study-report.html").read_text("utf-8")
    template = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    ).from_string(source)
    compared, as_published = findings.comparison, findings.paper_comparison
    page = template.render(
        design=findings.design,
        version=version("zerowait"),
        counted=counted,
        algorithms=[tables.TITLES[name] for name in findings.design.algorithms],
        core_time=roughly(SECOND * round(sum(each.seconds for each in findings.outcomes.values()))),
        paper_tables=tables.paper_tables(as_published) if as_published else [],
        measure_tables=tables.measure_tables(compared) if compared else [],
        duel_table=tables.duel_table(findings),
        front_plots=figures.front_plots(compared),
        time_plots=figures.time_plots(compared),
        parameter_tables=[tables.parameter_table(scores) for scores in findings.parameter_study],
        anova_table=tables.anova_table(findings),
    )
    with atomic_write(path) as file:
        file.write(page.encode("utf-8", "replace"))
