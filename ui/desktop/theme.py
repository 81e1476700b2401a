"""The light and the dark look. Panels take their colours from the palette that is set here."""

from importlib.resources import files
from string import Template

from PySide6.QtCore import QObject, QSettings, Qt
from PySide6.QtGui import QAction, QActionGroup, QColor, QPalette
from PySide6.QtWidgets import QApplication

# Each colour in the light theme, then in the dark one.
_COLOURS = {
    "window": ("#f2f4f7", "#17191d"),
    "panel": ("#ffffff", "#212429"),
    "stripe": ("#f7f8fa", "#272b31"),
    "button": ("#ffffff", "#2d3138"),
    "hover": ("#e6eaf0", "#353a43"),
    "line": ("#e4e8ed", "#30343b"),
    "border": ("#d0d6de", "#3e444e"),
    "handle": ("#b4bcc7", "#5a626e"),
    "text": ("#1c232d", "#e5e8ec"),
    "muted": ("#5d6877", "#9ba4b1"),
    "disabled": ("#a3abb6", "#626a76"),
    "accent": ("#1f66c7", "#5c9ff2"),
    "accent_hover": ("#1957ab", "#7db3f6"),
    "on_accent": ("#ffffff", "#0d1726"),
    "tint": ("#e4eefb", "#22354f"),
    "warning": ("#a84a00", "#f2b05e"),
}

_Role = QPalette.ColorRole
_ROLES = {
    "window": (_Role.Window,),
    "panel": (_Role.Base, _Role.ToolTipBase),
    "stripe": (_Role.AlternateBase,),
    "button": (_Role.Button, _Role.Light),
    "line": (_Role.Midlight,),
    "border": (_Role.Mid,),
    "handle": (_Role.Dark, _Role.Shadow),
    "text": (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText),
    "muted": (_Role.PlaceholderText,),
    "accent": (_Role.Accent, _Role.Highlight, _Role.Link, _Role.LinkVisited),
    "on_accent": (_Role.HighlightedText,),
    "warning": (_Role.BrightText,),
}


class Theme(QObject):
    """Follows the system, unless one of its `choices` says otherwise."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        chosen = QSettings().value("theme", "system")
        self.choices = QActionGroup(self)
        for name, label in (
            ("system", self.tr("As the &system")),
            ("light", self.tr("&Light")),
            ("dark", self.tr("&Dark")),
        ):
            choice = QAction(label, self.choices, checkable=True, checked=name == chosen)
            choice.setObjectName(name)
        self.choices.triggered.connect(self._choose)
        QApplication.styleHints().colorSchemeChanged.connect(self._apply)
        self._apply()

    def _choose(self, choice: QAction) -> None:
        QSettings().setValue("theme", choice.objectName())
        self._apply()

    def _apply(self) -> None:
        chosen = QSettings().value("theme", "system")
        schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
        hints = QApplication.styleHints()
        # Title bars and native dialogs follow this hint.
        hints.setColorScheme(schemes.get(str(chosen), Qt.ColorScheme.Unknown))
        apply_theme(dark=schemes.get(str(chosen), hints.colorScheme()) == Qt.ColorScheme.Dark)


def apply_theme(*, dark: bool) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    colours = {name: pair[dark] for name, pair in _COLOURS.items()}
    resources = files("zerowait.resources")
    icons = str(resources / "icons").replace("\\", "/")
    style = Template((resources / "style.qss").read_text("utf-8")).substitute(colours, icons=icons)
    if style == application.styleSheet():
        return
    if not application.styleSheet():
        application.setAttribute(Qt.ApplicationAttribute.AA_UseStyleSheetPropagationInWidgetStyles)
        application.setStyle("Fusion")
    application.setPalette(_palette(colours))
    application.setStyleSheet(style)


def _palette(colours: dict[str, str]) -> QPalette:
    palette = QPalette()
    for name, roles in _ROLES.items():
        for role in roles:
            palette.setColor(role, QColor(colours[name]))
    for role in (*_ROLES["text"], *_ROLES["on_accent"]):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(colours["disabled"]))
    palette.setColor(QPalette.ColorGroup.Disabled, _Role.Highlight, QColor(colours["line"]))
    return palette
