"""The errors that reading and writing raise."""


class InputError(ValueError):
    """A file that cannot be read as a plan. Each line names a place and a cause."""


class OutputError(OSError):
    """A file that could not be written. What was there before is still whole."""


class InUseError(OutputError):
    """A file that could not be replaced while another program has it open."""


class CancelledError(Exception):
    """Raised by a progress callback to abandon an export."""
