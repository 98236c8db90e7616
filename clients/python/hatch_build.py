"""Puts cacekit's jars in the package, building them first if need be."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Jars(BuildHookInterface):  # type: ignore[type-arg]
    """Adds the folder that clients/jars names, and the licence."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Name the further files of a wheel or a source package."""
        root = Path(self.root)
        if (root / "src/cacekit/_jars").is_dir():  # A source package has them already.
            return
        jars = subprocess.run(["sh", root.parent / "jars"], stdout=subprocess.PIPE, text=True, check=True).stdout
        target = "cacekit/_jars" if self.target_name == "wheel" else "src/cacekit/_jars"
        build_data["force_include"][jars.rstrip("\n")] = target
        build_data["force_include"][str(root.parents[1] / "LICENSE")] = f"{target}/LICENSE"
