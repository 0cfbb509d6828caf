"""Build hook: a wheel carries compiled translations and the templates."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PackageData(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        catalogues = runpy.run_path(str(Path(self.root, "dfcc_training", "catalogues.py")))
        catalogues["compile_if_stale"]()
        # An editable install reads the templates where they lie.
        if version != "editable":
            build_data["force_include"]["templates"] = "dfcc_training/templates"
