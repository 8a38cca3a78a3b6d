"""Lets pip build the wheel from a checkout or a git URL: Maven builds the jars, and setuptools packs them (PEP 517)."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from setuptools import build_meta

HERE = Path(__file__).resolve().parent


def build_wheel(wheel_directory: str, config_settings: Any = None, metadata_directory: str | None = None) -> str:
    destination = os.path.abspath(wheel_directory)
    # Only the folder that Maven has filled has a VERSION.
    if not (HERE / "VERSION").exists():
        _run_maven()
        os.chdir(HERE / "target" / "wheel")
    return str(build_meta.build_wheel(destination, config_settings))


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    raise SystemExit("balkline has no source distribution, since its jars are built from the whole repository")


def _run_maven() -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("building balkline needs Maven (mvn) and a JDK 17 or later on the PATH")
    if not (HERE.parent / "pom.xml").exists():
        raise SystemExit("building balkline needs the whole repository, and not only its folder python")
    options = ["-B", "-q", "-Ppython", "-Dquick", "-Dmaven.test.skip", "-Dwheel.skip=true", "-pl", "python", "-am"]
    subprocess.run([maven, *options, "package"], cwd=HERE.parent, check=True)
