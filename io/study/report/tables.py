"""The report's tables, as text that is ready to be laid out."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from statistics import fmean
from typing import NamedTuple

from zerowait.io.study.report import published
from zerowait.scheduling.study.design import PERTURBATIONS, SCROUNGER_PROBABILITIES, variant
from zerowait.scheduling.study.findings import Findings, by_size, instance_of, mean_coverage
from zerowait.scheduling.study.scores import Contest, Score

TITLES = {"mdgso": "MDGSO", "mdgso-plus": "MDGSO+", "bmsa": "BMSA", "nsga2": "NSGA-II"}


class Cell(NamedTuple):
    text: str
    published: float | None = None
    best: bool = False


class Table(NamedTuple):
    caption: str
    header: list[str]
    rows: list[list[Cell]]


def paper_tables(contests: Sequence[Contest]) -> list[Table]:
    names = list(contests[0])
    pairs = [pair for pair in published.COVERAGE_COLUMNS if set(pair) <= set(names)]
    igd_rows, coverage_rows = [], []
    for heading, group in _groups(contests):
        sizes = [size for size, members in by_size(group).items() for _ in members]
        igds = [fmean(scores[name].igd for scores in group) for name in names]
        theirs = [fmean(published.IGD[size][name] for size in sizes) for name in names]
        igd_rows.append([Cell(heading), *_ranked(igds, min, 2, theirs)])
        covered = (
            Cell(
                f"{mean_coverage(group, *pair):.2f}",
                fmean(published.COVERAGE[size][pair] for size in sizes),
            )
            for pair in pairs
        )
        coverage_rows.append([Cell(heading), *covered])
    igd = Table("IGD (less is better)", ["Size", *map(TITLES.__getitem__, names)], igd_rows)
    header = ["Size", *(f"C({TITLES[a]}, {TITLES[b]})" for a, b in pairs)]
    caption = "Set coverage C(A, B): the share of B's front that A dominates"
    return [igd, Table(caption, header, coverage_rows)] if pairs else [igd]


def measure_tables(contests: Sequence[Contest]) -> list[Table]:
    names = list(contests[0])

    def table(caption: str, measure: Callable[[Score], float], best: Callable[..., float]) -> Table:
        rows = []
        for heading, group in _groups(contests):
            means = [fmean(measure(scores[name]) for scores in group) for name in names]
            rows.append([Cell(heading), *_ranked(means, best, 3)])
        return Table(caption, ["Size", *(TITLES[name] for name in names)], rows)

    return [
        table("IGD of the merged runs (less is better)", attrgetter("igd"), min),
        table("Hypervolume of the merged runs (more is better)", attrgetter("hypervolume"), max),
        table("Worst gap of the merged runs, %", attrgetter("worst_gap"), min),
        table("Worst gap of a single run, mean, %", attrgetter("run_worst_gap"), min),
    ]


def duel_table(findings: Findings) -> Table:
    contests = findings.comparison
    rows = [
        [
            Cell(f"{TITLES[duel.first]} against {TITLES[duel.second]}"),
            Cell(f"{mean_coverage(contests, duel.first, duel.second):.2f}"),
            Cell(f"{mean_coverage(contests, duel.second, duel.first):.2f}"),
            *(Cell(str(n)) for n in (duel.wins, len(contests) - duel.wins - duel.losses)),
            Cell(str(duel.losses)),
            _p_value(duel.p_value),
        ]
        for duel in findings.duels
    ]
    header = ["A against B", "C(A, B)", "C(B, A)", "A better", "Equal", "B better", "p-value"]
    return Table("Set coverage, and instances won by the mean IGD of a run", header, rows)


def parameter_table(scores: Contest) -> Table:
    instance = instance_of(scores)
    theirs = published.PARAMETER_IGD.get(instance.name, {}) if instance.best_known else {}
    least = round(min(score.igd for score in scores.values()), 2)
    rows = []
    for d in PERTURBATIONS:
        igds = [scores[variant(d, p).name].igd for p in SCROUNGER_PROBABILITIES]
        rows.append([Cell(f"d = {d}"), *_ranked(igds, lambda _: least, 2, theirs.get(d))])
    header = ["", *(f"p = {p}" for p in SCROUNGER_PROBABILITIES)]
    return Table(f"IGD on {instance.name}", header, rows)


def anova_table(findings: Findings) -> Table:
    names = {each.name for each in findings.design.parameter_instances if each.best_known}
    theirs = published.F_VALUES if names == published.PARAMETER_IGD.keys() else {}
    rows = [
        [
            Cell(effect.name),
            Cell(f"{effect.freedom}, {effect.error_freedom}"),
            Cell(f"{effect.f:.2f}", theirs.get(effect.name)),
            _p_value(effect.p_value),
        ]
        for effect in findings.effects
    ]
    header = ["Effect", "Degrees of freedom", "F", "p-value"]
    return Table("Two-way ANOVA of each run's IGD, with instances as blocks", header, rows)


def _groups(contests: Sequence[Contest]) -> list[tuple[str, Sequence[Contest]]]:
    sizes = by_size(contests)
    return [*sizes.items(), ("Mean", contests)] if len(sizes) > 1 else [*sizes.items()]


def _ranked(
    values: list[float],
    best: Callable[..., float],
    digits: int,
    theirs: Sequence[float] | None = None,
) -> list[Cell]:
    shown = [round(value, digits) + 0.0 for value in values]  # Adding 0 turns -0 into 0.
    return [
        Cell(f"{value:.{digits}f}", theirs[column] if theirs else None, value == best(shown))
        for column, value in enumerate(shown)
    ]


def _p_value(p: float) -> Cell:
    return Cell("< 0.001" if p < 0.001 else f"{p:.3f}", best=p < 0.05)
