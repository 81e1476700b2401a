"""A study's figures as CSV, with a row for each instance and contender."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

from zerowait.io.atomic import atomic_write
from zerowait.io.cells.text import csv_text
from zerowait.scheduling.model.clock import TIME_UNITS
from zerowait.scheduling.study.design import Design
from zerowait.scheduling.study.findings import Findings
from zerowait.scheduling.study.indicators import coverage
from zerowait.scheduling.study.scores import Contest
from zerowait.scheduling.study.significance import rank_sum_p

Row = dict[str, str | float]
SUMMARIES = ("summary.csv", "parameters.csv", "anova.csv")


def write_summaries(folder: Path, findings: Findings) -> list[Path]:
    """Write each table that has rows, and say which those were."""

    def rows(contests: Sequence[Contest]) -> list[Row]:
        return [_row(findings.design, scores, name) for scores in contests for name in scores]

    contents = (
        rows(findings.comparison),
        rows(findings.parameter_study),
        [effect._asdict() for effect in findings.effects],
    )
    tables = {folder / name: table for name, table in zip(SUMMARIES, contents, strict=True)}
    written = [path for path in tables if tables[path]]
    for path in written:
        _write(path, tables[path])
    return written


def _row(design: Design, scores: Contest, name: str) -> Row:
    score, first = scores[name], next(iter(scores.values()))
    instance, unit = score.instance, TIME_UNITS[score.instance.plan.time_unit]
    return {
        "instance": csv_text(instance.name),
        "algorithm": name,
        "batches": instance.size[0],
        "units": instance.size[1],
        "runs": len(score.runs),
        "budget_seconds": design.seconds(instance),
        "objective": instance.objective,
        "time_unit": instance.plan.time_unit,
        "points": len(score.front),
        "least_makespan": score.front[0][0] / unit,
        "least_objective": score.front[-1][1] / unit,
        "igd": score.igd,
        "mean_run_igd": score.run_igd,
        "hypervolume": score.hypervolume,
        "worst_gap": score.worst_gap,
        "mean_run_worst_gap": score.run_worst_gap,
        "gap_reference": "best known" if instance.best_known else "all runs",
        "evaluations_per_second": round(score.evaluations_per_second),
        "p_value": "" if score is first else rank_sum_p(score.run_igds, first.run_igds),
        **{f"coverage_of_{other}": coverage(score.front, scores[other].front) for other in scores},
    }


def _write(path: Path, rows: list[Row]) -> None:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow(
            f"{cell:.12g}" if isinstance(cell, float) else cell for cell in row.values()
        )
    with atomic_write(path) as file:
        file.write(text.getvalue().encode("utf-8", "replace"))
