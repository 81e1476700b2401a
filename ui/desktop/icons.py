"""The icons in resources/icons, drawn in the theme's colours at the screen's resolution."""

from functools import cache, lru_cache
from importlib.resources import files

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer


@cache
def icon(name: str, role: QPalette.ColorRole = QPalette.ColorRole.WindowText) -> QIcon:
    """The icon of that name. It follows `role` through every change of theme."""
    return QIcon(_ThemedEngine(_source(name), role))


def app_icon() -> QIcon:
    """In set sizes, since the Dock takes only those that an icon lists."""
    sizes, source = QIcon(), _source("app")
    for side in (16, 24, 32, 48, 64, 256):
        sizes.addPixmap(_rendered(source, side))
    return sizes


def _source(name: str) -> str:
    return (files("zerowait.resources") / "icons" / f"{name}.svg").read_text("utf-8")


class _ThemedEngine(QIconEngine):
    def __init__(self, source: str, role: QPalette.ColorRole) -> None:
        super().__init__()
        self._source = source
        self._role = role

    def clone(self) -> QIconEngine:
        return _ThemedEngine(self._source, self._role)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        groups = QPalette.ColorGroup
        group = groups.Disabled if mode == QIcon.Mode.Disabled else groups.Active
        colour = QGuiApplication.palette().color(group, self._role).name()
        source = self._source.replace("currentColor", colour)
        return QPixmap(_rendered(source, min(size.width(), size.height())))

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        side = min(rect.width(), rect.height())
        square = QRect(0, 0, side, side)
        square.moveCenter(rect.center())
        pixels = square.size() * painter.device().devicePixelRatioF()
        painter.drawPixmap(square, self.pixmap(pixels, mode, state))


@lru_cache(maxsize=256)
def _rendered(source: str, side: int) -> QPixmap:
    pixmap = QPixmap(side, side)
    if not pixmap.isNull():
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            QSvgRenderer(source.encode()).render(painter)
    return pixmap
