import shutil
import subprocess
import sys
from pathlib import Path


def test_missing_tools_are_named(repository: Path, tmp_path: Path) -> None:
    shutil.copytree(repository / "python", "python", ignore=shutil.ignore_patterns("build", "lib", ".*"))
    shutil.copy(repository / "Directory.Build.props", ".")
    Path("Core").mkdir()
    command = [sys.executable, "-m", "pip", "wheel", "--no-build-isolation", "--no-deps", "--no-index", "./python"]
    build = subprocess.run(command, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert build.returncode != 0
    assert "needs the .NET 10 SDK" in build.stderr and "needs a C linker" in build.stderr
    assert "Traceback" not in build.stderr
