"""Tells a workbook that is as it was exported from one that has been saved since.

The seal sums the checksums that the zip archive keeps of its parts, so checking it reads no sheet.
"""

from hashlib import sha256
from io import BytesIO
from zipfile import ZipFile

from openpyxl.packaging.core import DocumentProperties
from openpyxl.xml.functions import tostring

PROPERTIES = "docProps/core.xml"
"""The part that holds the seal, as the document's identifier."""
_MOST_BYTES = 10_000


def add_seal(archive: ZipFile) -> None:
    """Write the document's properties, once all other parts are there."""
    properties = DocumentProperties(creator="ZeroWait", identifier=_seal(archive))
    archive.writestr(PROPERTIES, tostring(properties.to_tree()))


def _seal(archive: ZipFile) -> str:
    parts = [(part.filename, part.CRC) for part in archive.infolist()]
    return sha256(repr(sorted(p for p in parts if p[0] != PROPERTIES)).encode()).hexdigest()


def is_sealed(data: bytes) -> bool:
    try:
        with ZipFile(BytesIO(data)) as archive, archive.open(PROPERTIES) as properties:
            return _seal(archive).encode() in properties.read(_MOST_BYTES)
    except Exception:  # Damage surfaces as errors of any kind, and is for the reader to report.
        return False
