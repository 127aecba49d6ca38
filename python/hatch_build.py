"""Builds the program's jar from the checkout, and puts it into the wheel."""

import os
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        if not (checkout / "pom.xml").is_file():
            raise RuntimeError("the hpz package is built within hpz's checkout, as in 'pip install ./python'")
        if os.name == "posix":
            subprocess.run([checkout / "hpz", "--version"], check=True)
            jar = checkout / "target" / "launcher" / "hpz.jar"
        else:
            subprocess.run(["mvn.cmd", "-B", "-q", "-Plauncher", "package"], cwd=checkout, check=True)
            jar = checkout / "hpz-cli" / "target" / "launcher" / "hpz.jar"
        if version != "editable":
            build_data["force_include"][str(jar)] = "hpz/hpz.jar"
