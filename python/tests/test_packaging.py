"""The two ways to install, each into an empty environment."""

import os
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

USE = """
    import monogenic, pathlib
    solution = monogenic.solve(11, certificate=True)
    assert len(solution.generators) == 3 and monogenic.verify(solution).claim
    print(pathlib.Path(f"/proc/{monogenic._worker._idle[0].process.pid}/maps").read_text())
"""


@pytest.fixture
def install(tmp_path):
    def install(*arguments, **variables):
        venv.create(tmp_path / "clean")
        python = tmp_path / "clean/bin/python"
        command = [sys.executable, "-m", "pip", "--python", python, "install", "--quiet", *arguments]
        subprocess.run(command, cwd=tmp_path, env=os.environ | variables, check=True)
        return python

    return install


def test_the_wheel_loads_its_own_libraries(install, run, tmp_path):
    python = install("--no-index", os.environ["MONOGENIC_WHEEL"])
    mapped = {line.split()[-1] for line in run(USE, python).splitlines()}
    for name in "libpari", "libflint", "libgmp", "libmpfr":
        copies = [path for path in mapped if name in path]
        assert copies and all(path.startswith(str(tmp_path.resolve())) for path in copies), name


def test_pip_installs_from_a_git_url(install, run):
    # Unoptimised, to keep this second build short.
    python = install(
        f"git+{ROOT.as_uri()}",
        MATURIN_PEP517_ARGS="--profile dev",
        CARGO_PROFILE_DEV_OPT_LEVEL="0",
        CARGO_TARGET_DIR=str(ROOT / "target/pip"),
    )
    assert "libpari" in run(USE, python)


def test_type_checkers_see_the_annotations(tmp_path):
    script = "import monogenic; reveal_type(monogenic.solve(2).generators[0].constant)"
    done = subprocess.run([sys.executable, "-m", "mypy", "-c", script], cwd=tmp_path, capture_output=True)
    assert b'"fractions.Fraction"' in done.stdout
