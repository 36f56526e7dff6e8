import re
import subprocess

import pytest
from typer.testing import CliRunner

from swarm.cli.main import COMMANDS, app


def help_of(*words):
    shown = CliRunner().invoke(app, [*words, "--help"], prog_name="swarm")
    assert shown.exit_code == 0, shown.output
    return shown.output


def commands_in(text):
    return re.findall(r"^  ([a-z]+)  ", text, re.MULTILINE)


def test_the_everyday_five_come_first():
    assert commands_in(help_of())[:5] == ["plan", "run", "status", "review", "integrate"]


@pytest.mark.parametrize("command", [name for group in COMMANDS.values() for name in group])
def test_a_usage_line_marks_each_argument_once(command):
    text = help_of(command)
    for page in [text, *(help_of(command, below) for below in commands_in(text.partition("\nCommands:")[2]))]:
        usage = page.partition("\n\n")[0]
        assert usage.startswith(f"Usage: swarm {command} ")
        assert not re.search(r"[\[{]\[|\.\.\.[\]}]", usage)


def test_bash_completes_commands_and_flags(project):
    script = """
        swarm --install-completion >&2 && . ~/.bashrc || exit
        offer() { COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _swarm_completion swarm; echo "${COMPREPLY[*]}"; }
        offer swarm sta
        offer swarm run --agent-c
    """
    done = subprocess.run(["bash", "-c", script], env=project.environment(), capture_output=True, text=True)
    assert done.stdout.splitlines() == ["status stats", "--agent-cmd"], done.stderr
