import subprocess

import pytest


@pytest.fixture
def shell(project):
    """Runs a line in the user's checkout, as a person would."""

    def run_line(line):
        done = subprocess.run(["sh", "-c", line], cwd=project.root, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    return run_line
