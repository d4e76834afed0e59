"""Lets setuptools call CMake. The rest of the package's description is in pyproject.toml.

CMAKE_ARGS adds options. LPRISK_BUILD names a configured build folder, whose objects are reused.
"""
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def cmake(*arguments: object) -> None:
    subprocess.run(["cmake", *map(str, arguments)], check=True)


def configure(folder: Path) -> None:
    options = ["-DLPRISK_PYTHON=ON", "-DLPRISK_PROGRAMS=OFF",
               f"-DPython_EXECUTABLE={sys.executable}"]
    try:
        import pybind11
        options.append(f"-Dpybind11_DIR={pybind11.get_cmake_dir()}")
    except ImportError:
        pass  # CMake looks for the system's.
    # An earlier build's cache would name an interpreter and headers that pip has since removed.
    (folder / "CMakeCache.txt").unlink(missing_ok=True)
    cmake("-S", ROOT, "-B", folder, *options, *shlex.split(os.environ.get("CMAKE_ARGS", "")))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("LPRISK_BUILD") or self.build_temp).resolve()
        if not os.environ.get("LPRISK_BUILD"):
            configure(folder)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1
        cmake("--build", folder, "--target", "lprisk-python", "--parallel", jobs)
        package = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        cmake("--install", folder, "--component", "python", "--prefix", package, "--strip")


setup(
    version=re.findall(r"project\(lprisk VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("lprisk._core", [])],
    cmdclass={"build_ext": BuildWithCMake},
)
