import os

import pytest

from swarm_runner.agents.turn import Turn, run_turn


@pytest.fixture
def take_turn(tmp_path):
    """Runs one turn in an empty folder. Its log is in `take_turn.lines`."""
    worktree = tmp_path / "worktree"
    worktree.mkdir()

    def take(spec, prompt="Go.", env=None, **options):
        turn = Turn(spec, prompt, worktree, {**os.environ, **(env or {})}, tmp_path, take.lines.append, **options)
        return run_turn(turn)

    take.lines = []
    take.worktree = worktree
    return take
