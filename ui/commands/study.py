"""`zerowait study`: compare algorithms as the paper does."""

from argparse import ArgumentTypeError, Namespace
from pathlib import Path

from zerowait.scheduling.front import OBJECTIVES
from zerowait.scheduling.settings import ALGORITHMS, DEFAULT_SEED, MAX_THREADS, PAPER_BUDGET_FACTOR
from zerowait.scheduling.study.design import (
    PAPER_ALGORITHMS,
    PAPER_INSTANCES,
    PAPER_PARAMETER_INSTANCES,
    PAPER_RUNS,
)
from zerowait.ui.commands.arguments import Commands, positive_number, whole_number
from zerowait.ui.commands.source import add_read_options

_MOST_RUNS = 1000
_BUDGET_FACTORS = (0.001, 1_000_000)


def add_parser(commands: Commands) -> None:
    parser = commands.add_parser(
        "study",
        help="compare algorithms, and write a report",
        description="Compares algorithms on the same instances; by default, as the paper does. "
        "Each finished run is saved, and the same command resumes an interrupted study.",
    )
    add = parser.add_argument
    add("--out", metavar="DIR", type=Path, required=True, help="the folder for runs and results")
    add(
        "--instances",
        metavar="LIST",
        nargs="+",
        action="extend",
        help=f"files, Taillard's names and ranges, with commas (default: {PAPER_INSTANCES})",
    )
    add(
        "--algorithms",
        metavar="LIST",
        type=_algorithms,
        default=",".join(PAPER_ALGORITHMS),
        help=f"of {', '.join(ALGORITHMS)} (default: %(default)s)",
    )
    add(
        "--runs",
        metavar="N",
        type=whole_number(1, _MOST_RUNS),
        default=PAPER_RUNS,
        help="of each algorithm on each instance (default: %(default)s)",
    )
    add(
        "--budget-factor",
        metavar="F",
        type=_budget_factor,
        default=PAPER_BUDGET_FACTOR,
        help="a run gets F*m*n ms, for n batches on m units (default: %(default)s)",
    )
    add(
        "--parameter-study",
        metavar="LIST",
        nargs="*",
        help="also run mdgso with nine settings of d and p on these instances "
        f"(default: {PAPER_PARAMETER_INSTANCES}); without --instances, run only that",
    )
    add(
        "--seed",
        metavar="N",
        type=whole_number(0, 2**62),
        default=DEFAULT_SEED,
        help="of the first run (default: %(default)s)",
    )
    add("--objective", choices=OBJECTIVES, help="default: tardiness once any row has a due date")
    place = parser.add_mutually_exclusive_group().add_argument
    place(
        "--threads",
        metavar="N",
        type=whole_number(1, MAX_THREADS),
        help="how many runs go at once, each in its own process (default: all cores)",
    )
    place("--cluster", metavar="ADDRESS", help="of a Dask scheduler, to send the runs to")
    add_read_options(parser)
    parser.set_defaults(run=run)


def run(arguments: Namespace) -> None:
    from zerowait.ui.commands.studying import conduct  # Other commands should not wait for SciPy.

    conduct(arguments)


def _algorithms(text: str) -> tuple[str, ...]:
    names = tuple(dict.fromkeys(name.strip().lower() for name in text.split(",")))
    for name in names:
        if name not in ALGORITHMS:
            raise ArgumentTypeError(f'"{name}" is none of {", ".join(ALGORITHMS)}')
    return names


def _budget_factor(text: str) -> float:
    factor, (least, most) = positive_number(text), _BUDGET_FACTORS
    if not least <= factor <= most:
        raise ArgumentTypeError(f'must be from {least} to {most:,}, not "{text}"')
    return factor
