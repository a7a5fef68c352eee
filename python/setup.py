"""Compiles the solver to a native library, and puts that in the package."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.errors import PlatformError
from wheel.bdist_wheel import bdist_wheel

REPOSITORY = Path(__file__).resolve().parent.parent
SDK = "Building wpmec needs the .NET 10 SDK, from https://dotnet.microsoft.com/download. A built wheel does not."
LINKER = "Building wpmec needs a C linker, clang or gcc: on Debian, 'apt install clang zlib1g-dev'. A built wheel does not."


def compile_libraries(directory: str) -> None:
    dotnet = shutil.which("dotnet")
    missing = []
    # In the repository, this fails unless an SDK fits global.json.
    if not dotnet or subprocess.run([dotnet, "--version"], cwd=REPOSITORY, capture_output=True).returncode != 0:
        missing.append(SDK)
    if os.name != "nt" and not (shutil.which("clang") or shutil.which("gcc")):
        missing.append(LINKER)
    if missing or not dotnet:
        raise PlatformError("\n".join(missing))
    command = [dotnet, "msbuild", "Native", "-t:Libraries", f"-p:LibraryDir={directory}", "-nodeReuse:false"]
    if subprocess.run(command, cwd=REPOSITORY).returncode != 0:
        raise PlatformError("The native library did not compile. The compiler's messages are above.")


class BuildWithLibraries(build_py):
    def run(self) -> None:
        super().run()
        editable = getattr(self, "editable_mode", False)
        package = REPOSITORY / "python/src/wpmec" if editable else Path(self.build_lib, "wpmec")
        with tempfile.TemporaryDirectory() as scratch:
            source = os.environ.get("WPMEC_NATIVE_DIR") or scratch
            if source == scratch:
                compile_libraries(scratch)
            libraries = [file for file in Path(source).glob("*wpmec*") if file.suffix in (".so", ".dylib", ".dll")]
            if not libraries:
                raise PlatformError(f"There is no native library in {source}.")
            shutil.rmtree(package / "lib", ignore_errors=True)
            (package / "lib").mkdir(parents=True)
            for library in libraries:
                shutil.copy(library, package / "lib")


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    """The library is loaded through ctypes, so it depends on the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


if not (REPOSITORY / "Core").is_dir():
    raise SystemExit("Building wpmec needs the whole repository, as the solver is in Core/. Install from a checkout or a wheel.")

setup(
    version=ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version"),
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithLibraries, "bdist_wheel": WheelForAnyPython},
)
