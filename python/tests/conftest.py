import subprocess
import sys
import textwrap

import pytest


@pytest.fixture
def run(tmp_path):
    """Runs a script in a new interpreter, which must exit cleanly and silently, and returns its output."""

    def run(script, python=sys.executable):
        command = [python, "-W", "error::ResourceWarning", "-c", textwrap.dedent(script)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.strip()

    return run
