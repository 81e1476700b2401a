"""The marks of a CSV file that we write. Excel expects those of the system's region."""

from typing import NamedTuple


class CsvStyle(NamedTuple):
    separator: str = ","
    decimal: str = "."

    @classmethod
    def of(cls, decimal: str, separator: str | None = None) -> "CsvStyle":
        """With no separator named, the one that spreadsheets pair with that decimal mark."""
        return cls(separator or (";" if decimal == "," else ","), decimal)

    def marked(self, number: str) -> str:
        """A number or a time that is written with a point, in this style."""
        return number.replace(".", self.decimal)


PLAIN_CSV = CsvStyle()
