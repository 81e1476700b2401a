"""The report's plots. They hold none of a user's text, which stays in the page's captions."""

import base64
import io
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from zerowait.io.palette import MUTED_INK, TINT
from zerowait.io.phrases import OBJECTIVE_NAMES
from zerowait.io.study.report import published
from zerowait.io.study.report.tables import TITLES
from zerowait.scheduling.model.clock import TIME_UNITS
from zerowait.scheduling.study.findings import by_size, instance_of
from zerowait.scheduling.study.scores import Contest, quality_over_time

MAX_FRONTS = 12
_STYLES = {
    "mdgso": ("#0072b2", "o"),
    "bmsa": ("#e69f00", "s"),
    "nsga2": ("#cc79a7", "^"),
    "mdgso-plus": ("#009e73", "x"),
}


class Plot(NamedTuple):
    caption: str
    source: str
    """The picture as a data address."""


def front_plots(contests: Sequence[Contest]) -> list[Plot]:
    """Every instance of a small study. Of a large one, the paper's and the last of each size."""
    return [
        _front_plot(scores, f"{instance_of(scores).name} ({size})")
        for size, group in by_size(contests).items()
        for scores in group
        if len(contests) <= MAX_FRONTS
        or scores is group[-1]
        or instance_of(scores).name in published.PLOTTED
    ]


def time_plots(contests: Sequence[Contest]) -> list[Plot]:
    return [_time_plot(group, size) for size, group in by_size(contests).items()]


def _front_plot(scores: Contest, caption: str) -> Plot:
    instance = instance_of(scores)
    unit = instance.plan.time_unit
    axes = _axes(f"makespan ({unit})", f"{OBJECTIVE_NAMES[instance.objective]} ({unit})")
    if instance.best_known:
        makespans, values = np.array(instance.best_known).T / TIME_UNITS[unit]
        axes.step(makespans, values, where="post", color=MUTED_INK, lw=0.8, label="best known")
    for name, score in scores.items():
        makespans, values = np.array(score.front).T / TIME_UNITS[unit]
        _draw(axes, name, makespans.tolist(), values.tolist(), line="none")
    axes.xaxis.set_major_locator(MaxNLocator(5))
    axes.ticklabel_format(useOffset=False, style="plain")
    return _finished(axes, caption)


def _time_plot(group: Sequence[Contest], size: str) -> Plot:
    axes = _axes("seconds", "mean worst gap (%)")
    axes.set_xscale("log")
    # Linear near 0, since a search may reach or beat the reference.
    axes.set_yscale("symlog", linthresh=0.1, linscale=0.5)
    for name in group[0]:
        seconds, gaps = zip(*quality_over_time([scores[name] for scores in group]), strict=True)
        _draw(axes, name, seconds, gaps, line="-")
    axes.update_datalim([(axes.dataLim.x1, 0), (axes.dataLim.x1, 0.1)])
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(NullFormatter())
    return _finished(axes, size)


def _axes(across: str, up: str) -> Axes:
    axes = Figure(figsize=(4.4, 3.3), layout="constrained").add_subplot(xlabel=across, ylabel=up)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color=TINT)
    return axes


def _draw(axes: Axes, name: str, xs: Sequence[float], ys: Sequence[float], line: str) -> None:
    colour, marker = _STYLES[name]
    axes.plot(xs, ys, ls=line, color=colour, marker=marker, ms=4.5, mfc="none", label=TITLES[name])


def _finished(axes: Axes, caption: str) -> Plot:
    figure = axes.get_figure(root=True)
    assert figure is not None
    figure.legend(loc="outside upper center", ncols=3, frameon=False, fontsize="small")
    picture = io.BytesIO()
    with rc_context({"svg.hashsalt": "zerowait"}):
        figure.savefig(picture, format="svg", metadata={"Date": None, "Creator": None})
    return Plot(
        caption, f"data:image/svg+xml;base64,{base64.b64encode(picture.getvalue()).decode()}"
    )
