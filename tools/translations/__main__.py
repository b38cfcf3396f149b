"""``python -m tools.translations update|check|compile [PART ...]``"""

import argparse
import sys
from fnmatch import fnmatch

from tools.translations.catalogs import Part, compile_all, stored_parts
from tools.translations.check import problems
from tools.translations.extract import Message, extract
from tools.translations.update import update


def select(patterns: list[str]) -> dict[Part, list[Message]]:
    """The parts that match, by full name (``calc/rail.*``) or by short name (``accounts``)."""
    parts: dict[Part, list[Message]] = {part: [] for part in stored_parts()} | extract()
    chosen: dict[Part, list[Message]] = {}
    for pattern in patterns or ["*"]:
        matches = [p for p in parts if fnmatch(str(p), pattern) or fnmatch(p.name, pattern)]
        if patterns and not matches:
            sys.exit(f"No part matches {pattern!r}. The parts: {', '.join(map(str, parts))}")
        chosen |= {part: parts[part] for part in matches}
    return chosen


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.translations")
    parser.add_argument("action", choices=["update", "check", "compile"])
    parser.add_argument("parts", nargs="*", help="names or patterns; all parts by default")
    options = parser.parse_args()
    if options.action == "check":
        faults = [f for part, found in select(options.parts).items() for f in problems(part, found)]
        sys.exit("\n".join(faults) or 0)
    if options.action == "update":
        update(select(options.parts))
    compile_all(force=True)


if __name__ == "__main__":
    main()
