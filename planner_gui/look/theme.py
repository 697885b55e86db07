"""The light and dark themes."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from planner_gui.look.fonts import provide_font
from resources import icon_file, style_sheet


@dataclass(frozen=True)
class Theme:
    window: str
    surface: str
    line: str
    text: str
    muted: str
    accent: str
    on_accent: str
    tint: str  # behind what is selected
    good: str
    warning: str
    fault: str
    fault_tint: str
    warning_tint: str


LIGHT = Theme(
    window="#f1f3f6",
    surface="#ffffff",
    line="#d6dbe2",
    text="#1c2430",
    muted="#5f6b7a",
    accent="#1f62c4",
    on_accent="#ffffff",
    tint="#dce9fb",
    good="#17754a",
    warning="#9a5b00",
    fault="#c02b2b",
    fault_tint="#fde3e1",
    warning_tint="#fdf1d6",
)
DARK = Theme(
    window="#171b21",
    surface="#21262e",
    line="#39414d",
    text="#e5e9ef",
    muted="#9ba6b4",
    accent="#6ea8fb",
    on_accent="#0e1622",
    tint="#2b4163",
    good="#5ccb94",
    warning="#eab352",
    fault="#ff8078",
    fault_tint="#532b2b",
    warning_tint="#463a1d",
)
INK = "#161b22"  # text on a series colour, in both themes
# Paul Tol's "light" scheme, made for labelled areas and for colour-blind readers.
_SERIES = ("#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33")


_applied = [LIGHT]


def theme() -> Theme:
    return _applied[0]


def apply_theme(choice: str) -> None:
    """`light`, `dark`, or anything else to follow the system."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    provide_font()
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    colours = _applied[0] = DARK if choice == "dark" or (choice != "light" and system_is_dark) else LIGHT
    role = QPalette.ColorRole
    palette = QPalette(QColor(colours.surface), QColor(colours.window))
    for colour, roles in (
        (colours.surface, (role.Base, role.Button, role.ToolTipBase)),
        (colours.window, (role.AlternateBase,)),
        (colours.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText, role.HighlightedText)),
        (colours.muted, (role.PlaceholderText,)),
        (colours.tint, (role.Highlight,)),
        (colours.accent, (role.Accent, role.Link)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(colours.muted))
    application.setPalette(palette)
    application.setStyleSheet(
        Template(style_sheet()).substitute(asdict(colours), chevron=icon_file("chevron").as_posix())
    )


def series_colours(names: Iterable[str]) -> dict[str, QColor]:
    """By order in the input, so that a name keeps its colour from solve to solve."""
    shades = [QColor(colour) for colour in _SERIES]
    shades += [faded(colour, QColor("white"), 0.5) for colour in shades]
    return {name: shades[index % len(shades)] for index, name in enumerate(dict.fromkeys(names))}


def faded(colour: QColor, towards: QColor, share: float) -> QColor:
    channels = (
        (colour.red(), towards.red()),
        (colour.green(), towards.green()),
        (colour.blue(), towards.blue()),
    )
    return QColor(*(round(own + (other - own) * share) for own, other in channels))
