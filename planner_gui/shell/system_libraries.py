"""The Linux libraries that Qt needs but does not bring. Without them it aborts with a cryptic message.

build_scripts/run.py uses this before anything is installed, so it imports only the standard library.
"""

from __future__ import annotations

import ctypes
import os
import shutil
import sys
from pathlib import Path

# Each library's package in the order of _INSTALLERS.
_INSTALLERS = (
    ("apt-get", "install", "-y"),
    ("dnf", "install", "-y"),
    ("pacman", "-S", "--needed", "--noconfirm"),
)
_ALWAYS = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd-glx", "libglvnd"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libfontconfig.so.1": ("fontconfig", "fontconfig", "fontconfig"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon", "libxkbcommon"),
}
_FOR_X = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb", "libx11"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil", "xcb-util-renderutil"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util", "xcb-util"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb", "libxcb"),
}
# What the standalone program takes from the system that builds it, and what PyInstaller inspects it with.
_TO_CARRY = {"libcups.so.2": ("libcups2", "cups-libs", "libcups")}
FONTS = {
    "DejaVuSans.ttf": ("fonts-dejavu-core", "dejavu-sans-fonts", "ttf-dejavu"),
    "DejaVuSans-Bold.ttf": ("fonts-dejavu-core", "dejavu-sans-fonts", "ttf-dejavu"),
    "DejaVuSansMono.ttf": ("fonts-dejavu-core", "dejavu-sans-mono-fonts", "ttf-dejavu"),
}
_BUILD_TOOLS = dict.fromkeys(("objdump", "strip"), ("binutils",) * 3)
_WINDOW_TOOLS = {
    "Xvfb": ("xvfb", "xorg-x11-server-Xvfb", "xorg-server-xvfb"),
    "xdotool": ("xdotool",) * 3,
}
_PACKAGES = _ALWAYS | _FOR_X | _TO_CARRY | FONTS | _BUILD_TOOLS | _WINDOW_TOOLS


def missing_libraries(*, for_x: bool) -> list[str]:
    wanted = [*_ALWAYS, *(_FOR_X if for_x else ())] if sys.platform == "linux" else []
    return [name for name in wanted if not _loads(name)]


def missing_to_build() -> list[str]:
    if sys.platform != "linux":
        return []
    return [
        *missing_libraries(for_x=True),
        *(name for name in _TO_CARRY if not _loads(name)),
        *(name for name in FONTS if not font_file(name)),
        *(name for name in _BUILD_TOOLS if not shutil.which(name)),
    ]


def missing_to_drive_a_window() -> list[str]:
    return [name for name in _WINDOW_TOOLS if sys.platform == "linux" and not shutil.which(name)]


def font_file(name: str) -> Path | None:
    return next(Path("/usr/share/fonts").rglob(name), None)


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True


def install_command(names: list[str]) -> list[str]:
    """Empty where the system's package manager is unknown."""
    for position, installer in enumerate(_INSTALLERS):
        if shutil.which(installer[0]):
            return [*installer, *sorted({_PACKAGES[name][position] for name in names})]
    return []


def uses_x() -> bool:
    return (
        os.environ.get("QT_QPA_PLATFORM", "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb") == "xcb"
    )


def missing_libraries_advice(*, for_x: bool | None = None) -> str:
    if getattr(sys, "frozen", False):
        return ""  # the standalone program brings its own
    libraries = missing_libraries(for_x=uses_x() if for_x is None else for_x)
    return advice("The window needs system libraries", libraries) if libraries else ""


def advice(need: str, names: list[str]) -> str:
    command = install_command(names)
    how = (
        f"Install them with:\n\n    sudo {' '.join(command)}"
        if command
        else "Install the packages that hold them."
    )
    return f"{need} that are missing: {', '.join(names)}.\n{how}"
