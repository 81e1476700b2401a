"""The command line: parsing it, running a command, and reporting bad input."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any, NoReturn

from zerowait.io.errors import InputError, OutputError
from zerowait.scheduling.model.problems import PlanError
from zerowait.ui.commands import console, evaluate, show, solve, study

_COMMANDS = (solve, evaluate, show, study)
_BAD_INPUT = 2
_MOST_ERRORS = 1000
_EXAMPLES = """\
examples:
  zerowait                                   open the window on an example plant
  zerowait times.xlsx                        open the window on a file
  zerowait solve times.xlsx --xlsx week.xlsx find schedules, and save the balanced one
  zerowait solve ta041 --seconds 2 --json    solve one of Taillard's instances
  zerowait solve --help                      list a command's options
"""


class _Parser(ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when a new option shares it.
        super().__init__(allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}\nSee: {self.prog} --help")


def run_command(arguments: Sequence[str]) -> int:
    """The exit status: 0, or 2 for bad input and for output that cannot be written."""
    console.prepare()
    if arguments[:1] == ["help"]:
        arguments = [*arguments[1:], "--help"]
    try:
        parsed = _parser().parse_args(arguments)
        parsed.run(parsed)
    except (InputError, PlanError, OutputError) as error:
        lines = str(error).split("\n")
        if len(lines) > _MOST_ERRORS:
            lines[_MOST_ERRORS:] = [f"There are {len(lines) - _MOST_ERRORS:,} more errors."]
        console.tell("Error: " + "\n".join(lines))
        return _BAD_INPUT
    except MemoryError:
        console.tell("Error: There is not enough memory for this plan.")
        return _BAD_INPUT
    return 0


def _parser() -> ArgumentParser:
    parser = _Parser(
        prog="zerowait",
        usage="zerowait [FILE]\n       zerowait COMMAND [FILE] [options]",
        description="Schedules batch plants in which a batch may never wait between units.",
        epilog=_EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"ZeroWait {version('zerowait')}")
    commands = parser.add_subparsers(
        title="commands", metavar="COMMAND", prog="zerowait", required=True
    )
    for command in _COMMANDS:
        command.add_parser(commands)
    return parser
