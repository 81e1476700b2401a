"""The invented example plants that come with ZeroWait."""

from importlib.resources import files

from zerowait.io.document import Document
from zerowait.io.planfile import parse_document

DEFAULT_EXAMPLE = "Dye works"
_FOLDER = files("zerowait.resources") / "examples"
_SUFFIX = ".zwplan"


def example_names() -> list[str]:
    """The default first, then the others by name."""
    names = [
        file.name.removesuffix(_SUFFIX) for file in _FOLDER.iterdir() if file.name.endswith(_SUFFIX)
    ]
    return sorted(names, key=lambda name: (name != DEFAULT_EXAMPLE, name))


def open_example(name: str = DEFAULT_EXAMPLE) -> Document:
    return parse_document((_FOLDER / f"{name}{_SUFFIX}").read_text("utf-8"), name)
