"""The entry point: picks the window or a command."""

import multiprocessing
import sys


def main() -> int:
    multiprocessing.freeze_support()
    arguments = sys.argv[1:]
    try:
        from zerowait.ui.commands import is_command

        if is_command(arguments):
            from zerowait.ui.commands.cli import run_command

            return run_command(arguments)

        from zerowait.ui.desktop.app import run

        return run(arguments[0] if arguments else None)
    except ModuleNotFoundError as error:
        sys.exit(
            f'ZeroWait is not set up for this Python: the module "{error.name}" is missing.\n'
            "In ZeroWait's folder, run: python scripts/run.py"
        )
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
