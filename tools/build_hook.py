"""Adds to a wheel the compiled translations, which are not committed, and calc's variants."""

import sys
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class TranslationsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, self.root)
        from tools.translations import compile_all

        compile_all(force=True)
        if version != "editable":
            build_data["force_include"][f"{self.root}/fixtures/variants"] = "calc/fixtures/variants"
