"""JSON laid out for reading and for comparing: one line for each row of a table."""

import json
from collections.abc import Mapping

from zerowait.io.planfile.node import LONE_SURROGATE

_one_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def json_text(fields: Mapping[str, object]) -> str:
    """Ends with a line break, and can always be encoded as UTF-8."""
    return LONE_SURROGATE.sub("\ufffd", _laid_out(fields, "")) + "\n"


def _laid_out(value: object, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, Mapping) and value:
        lines = [f"{_one_line(name)}: {_laid_out(item, inner)}" for name, item in value.items()]
        brackets = "{}"
    elif isinstance(value, list) and value and _has_rows(value, indent):
        lines, brackets = list(map(_one_line, value)), "[]"
    else:
        return _one_line(value)
    return f"{brackets[0]}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{brackets[1]}"


def _has_rows(entries: list[object], indent: str) -> bool:
    """Each object gets a line, and so does each holiday. A day's shifts share one."""
    return isinstance(entries[0], dict) or (isinstance(entries[0], list) and len(indent) == 2)
