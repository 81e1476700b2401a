"""Copies or saves a chart as a picture."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QBuffer, QObject, QSize
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QFileDialog, QWidget

from zerowait.io.atomic import atomic_write
from zerowait.io.errors import OutputError
from zerowait.ui.desktop.messages import tell
from zerowait.ui.desktop.results.widgets import action

_SCALE = 2


class Pictures(QObject):
    """The two actions for one chart. `draw` gives its picture."""

    def __init__(
        self, panel: QWidget, draw: Callable[[], QImage], copy: str, save: str, file_name: str
    ) -> None:
        super().__init__(panel)
        self._panel, self._draw = panel, draw
        self._path = Path(file_name)
        self.copy = action(self, copy, self._copy, "copy")
        self.save = action(self, save, self._save, "picture")

    def set_enabled(self, enabled: bool) -> None:
        self.copy.setEnabled(enabled)
        self.save.setEnabled(enabled)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setImage(self._draw())

    def _save(self) -> None:
        dialog = QFileDialog(self._panel, self.tr("Save picture"), str(self._path))
        dialog.setNameFilter(self.tr("PNG picture (*.png)"))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("png")
        while dialog.exec():
            self._path = Path(dialog.selectedFiles()[0])
            try:
                _write(self._path, self._draw())
                break
            except OutputError as error:
                tell(self._panel, self.tr("The picture was not saved"), str(error))
        dialog.deleteLater()


def blank_picture(widget: QWidget, size: QSize) -> QImage:
    """A sheet in the theme's colour, fine enough for a slide or a printout."""
    image = QImage(size * _SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SCALE)
    image.fill(widget.palette().base().color())
    return image


def _write(path: Path, image: QImage) -> None:
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    with atomic_write(path) as file:
        file.write(buffer.data().data())
