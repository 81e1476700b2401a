"""Derive the icons for Windows and macOS from app.svg. bundle.py runs this with Qt's Python."""

import struct
import sys
from pathlib import Path

from PySide6.QtCore import QBuffer, QRectF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgRenderer

SOURCE = Path(__file__).resolve().parent.parent / "resources" / "icons" / "app.svg"
_ICO_SIDES = (16, 24, 32, 48, 64, 256)
_ICNS_SIDES = {b"ic11": 32, b"ic12": 64, b"ic07": 128, b"ic08": 256, b"ic09": 512, b"ic10": 1024}
_DOCK_MARGIN = 0.06
"""With the drawing's own margin, this leaves the tenth that icons in the Dock have on each side."""


def ico() -> bytes:
    """A header, a directory, and then the pictures. A side of 256 is written as 0."""
    pictures = [_png(side) for side in _ICO_SIDES]
    directory, offset = struct.pack("<3H", 0, 1, len(pictures)), 6 + 16 * len(pictures)
    for side, picture in zip(_ICO_SIDES, pictures, strict=True):
        directory += struct.pack("<4B2H2I", *[side % 256] * 2, 0, 0, 1, 32, len(picture), offset)
        offset += len(picture)
    return directory + b"".join(pictures)


def icns() -> bytes:
    def chunk(kind: bytes, content: bytes) -> bytes:
        return kind + struct.pack(">I", 8 + len(content)) + content

    pictures = (chunk(kind, _png(side, _DOCK_MARGIN)) for kind, side in _ICNS_SIDES.items())
    return chunk(b"icns", b"".join(pictures))


def _png(side: int, margin: float = 0) -> bytes:
    image = QImage(side, side, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    edge, inner = side * margin, side * (1 - 2 * margin)
    with QPainter(image) as painter:
        QSvgRenderer(SOURCE.read_bytes()).render(painter, QRectF(edge, edge, inner, inner))
    file = QBuffer()
    QImageWriter(file, b"png").write(image)
    return bytes(file.data().data())


def main(folder: Path) -> None:
    (folder / "zerowait.ico").write_bytes(ico())
    (folder / "zerowait.icns").write_bytes(icns())


if __name__ == "__main__":
    main(Path(sys.argv[1]))
