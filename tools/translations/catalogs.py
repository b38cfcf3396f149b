"""Where the .po files are, and compiling them. Building a wheel runs this, with polib alone."""

import os
from dataclasses import dataclass
from pathlib import Path

import polib

ROOT = Path(__file__).resolve().parents[2]
LANGUAGES = ("uk", "ru")
DOMAINS = {"calc": "calc", "thermoweb": "django"}  # Each package's gettext domain.
PLURAL_FORMS = 3
_PLURAL_RULE = "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2"


@dataclass(frozen=True, order=True)
class Part:
    """The messages of one area, such as ``calc/marking`` or ``thermoweb/accounts``."""

    package: str
    name: str

    def path(self, language: str, root: Path = ROOT) -> Path:
        return root / self.package / "locale" / language / f"{self.name}.po"

    def entries(self, language: str, root: Path = ROOT) -> list[polib.POEntry]:
        path = self.path(language, root)
        return [e for e in polib.pofile(str(path)) if not e.obsolete] if path.exists() else []

    def __str__(self) -> str:
        return f"{self.package}/{self.name}"


def stored_parts(root: Path = ROOT) -> list[Part]:
    return sorted(
        {Part(name, path.stem) for name in DOMAINS for path in root.glob(f"{name}/locale/*/*.po")}
    )


def new_catalog(language: str) -> polib.POFile:
    catalog = polib.POFile(wrapwidth=0)
    catalog.metadata = {
        "Language": language,
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": f"nplurals={PLURAL_FORMS}; plural=({_PLURAL_RULE});",
    }
    return catalog


def translated(package: str, language: str, root: Path = ROOT) -> dict[str, polib.POEntry]:
    """Every finished translation of a package. Where parts share a message, the first wins."""
    found: dict[str, polib.POEntry] = {}
    for part in stored_parts(root):
        for entry in part.entries(language, root) if part.package == package else []:
            if entry.translated():
                found.setdefault(entry.msgid_with_context, entry)
    return found


def compile_all(root: Path = ROOT, force: bool = False) -> None:
    """Merge each package's parts into one .mo file per language, where that is out of date."""
    for package, domain in DOMAINS.items():
        for language in LANGUAGES:
            folder = root / package / "locale" / language
            target = folder / "LC_MESSAGES" / f"{domain}.mo"
            if force or _is_stale(target, folder):
                catalog = new_catalog(language)
                catalog.extend(translated(package, language, root).values())
                target.parent.mkdir(parents=True, exist_ok=True)
                draft = target.with_suffix(f".{os.getpid()}.mo")
                catalog.save_as_mofile(str(draft))
                draft.replace(target)


def _is_stale(target: Path, folder: Path) -> bool:
    if not target.exists():
        return True
    return any(path.stat().st_mtime >= target.stat().st_mtime for path in folder.glob("*.po"))
