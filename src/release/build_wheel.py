"""Builds the jars with Maven, and puts those that `tpb serve` loads into the Python wheel."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The others are Tablesaw with all that it needs: 43 of 53 MB.
JARS = (
    *("tpb", "commons-math3", "picocli", "gson", "tomlj", "xchart", "VectorGraphics2D"),
    *("commons-csv", "commons-codec", "commons-io", "commons-compress", "commons-lang3"),
    *("fastexcel", "fastexcel-reader", "opczip", "aalto-xml", "stax2-api"),
)
LICENCES = ("INDEX.txt", "Apache-2.0.txt", "ANTLR.txt", "stax2-api.txt", "LGPL-3.txt", "GPL-3.txt")


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if not maven:
            raise SystemExit(
                "tpb: building from source needs Maven and a JDK, version 17 or newer"
                " (Debian, Ubuntu: apt install maven default-jdk-headless; macOS: brew install"
                " maven). A wheel that is built already needs only Java."
            )
        self._build = tempfile.TemporaryDirectory()
        folder = Path(self._build.name)
        command = [maven, "--batch-mode", "--quiet", f"-Dtpb.buildDirectory={folder}"]
        subprocess.run([*command, "-Papp", "package"], cwd=self.root, check=True)
        files = build_data["force_include"]
        for name in JARS:
            (jar,) = folder.glob(f"app/lib/{name}-[0-9]*.jar")
            files[str(jar)] = f"tpb/lib/{jar.name}"
        for name in LICENCES:
            files[f"src/release/licenses/{name}"] = f"tpb/licenses/{name}"
        files["LICENSE"] = "tpb/LICENSE"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._build.cleanup()
