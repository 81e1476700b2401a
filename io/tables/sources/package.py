"""The zip archive of XML parts that an xlsx or ods file is, opened within the limits."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from lxml import etree

from zerowait.io.errors import InputError
from zerowait.io.limits import MAX_UNPACKED_BYTES, MEGABYTE
from zerowait.io.tables.sources.limits import MAX_PARTS, Allowance

Element = Any
"""An lxml element. lxml ships no types."""


class Package:
    def __init__(self, data: bytes) -> None:
        if data.count(b"PK\x01\x02") > MAX_PARTS:
            raise InputError(f"The workbook has more than the limit of {MAX_PARTS:,} parts.")
        self._archive = ZipFile(BytesIO(data))
        self._parts = {
            part.filename.replace("\\", "/").lower(): part for part in self._archive.infolist()
        }
        self._unpacked = 0
        self.allowance = Allowance()

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def read(self, name: str) -> bytes:
        part = self._parts[name.lower()]
        self._unpacked += part.file_size
        if self._unpacked > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // MEGABYTE
            raise InputError(f"The workbook unpacks to more than the limit of {limit} MB.")
        if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise ValueError("no spreadsheet packs its parts in this way")
        with self._archive.open(part) as file:
            return file.read(part.file_size)  # A size that lies must not unpack any more.

    def elements(self, xml: bytes, *tags: str) -> Iterator[Element]:
        """Each element with one of these names, once it is complete. It is emptied after use.

        lxml refuses nesting deeper than 256, and is told to expand no entities.
        """
        self.allowance.take(tags=xml.count(b"<") + xml.count(b"=") // 4)
        for _, element in etree.iterparse(
            BytesIO(xml), tag=[f"{{*}}{tag}" for tag in tags], resolve_entities=False
        ):
            yield element
            element.clear()


def local_name(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """By their names without a namespace, which differs between versions of a format."""
    return {local_name(name): value for name, value in element.items()}
