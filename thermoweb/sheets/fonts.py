"""The fonts of every PDF. They come from a package, so a sheet looks the same on any server."""

from importlib.metadata import distribution
from pathlib import Path

_PACKAGE, _FOLDER = "symbolica-fonts", "symbolica/_data/fonts/render/fonts"
_FACES = (
    ("Sheet Serif", "LibertinusSerif-Regular.otf", "normal", 400),
    ("Sheet Serif", "LibertinusSerif-Italic.otf", "italic", 400),
    ("Sheet Serif", "LibertinusSerif-Bold.otf", "normal", 700),
    ("Sheet Marks", "DejaVuSansMono.ttf", "normal", 400),
)


def font_files() -> dict[str, Path]:
    """By the address that ``font_rules`` gives each."""
    folder = Path(str(distribution(_PACKAGE).locate_file(_FOLDER)))
    return {f"font:{name}": folder / name for _family, name, _style, _weight in _FACES}


def font_rules() -> str:
    return "".join(
        f'@font-face {{ font-family: "{family}"; src: url("font:{name}"); '
        f"font-style: {style}; font-weight: {weight}; }}"
        for family, name, style, weight in _FACES
    )
