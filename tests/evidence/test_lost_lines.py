import pytest

from swarm_runner.git import Git
from swarm_runner.git.lost_lines import lost_lines

KEPT = {
    "both added": ("a\n", "a\nb = 1\n", "a\nc = 2\n", "a\nc = 2\nb = 1\n"),
    "joined": ("L5\n", "L5 R-1\n", "L5 R-2\n", "L5 R-1 R-2\n"),
    "one took out": ("f(a, b)\n", "f(a, b, c)\n", "f(b)\n", "f(b, c)\n"),
    "wrapped": ("use(a)\n", "use(a, b)\n", "use(a, c)\n", "use(\n  a,\n  b,\n  c,\n)\n"),
    "indented": ("go()\n", "go()\nlog(x)\n", "if y:\n  go()\n", "if y:\n  go()\n  log(x)\n"),
    "renamed": ("def old\n", "def old\nx = old(1)\n", "def fresh\n", "def fresh\nx = fresh(1)\n"),
    "counted anew": ("count = 1\n", "count = 2\n", "count = 3\n", "count = 4\n"),
}
LOST = {
    "ours dropped": ("a\n", "a\nb = 1\n", "a\nc = 2\n", "a\nc = 2\n", "b = 1"),
    "theirs dropped": ("a\n", "a\nb = 1\n", "a\nc = 2\n", "a\nb = 1\n", "c = 2"),
    "one edit chosen": ("L5\n", "L5 R-1\n", "L5 R-2\n", "L5 R-2\n", "L5 R-1"),
    "half joined": ("L5\n", "L5 R-3\n", "L5 R-1 R-2\n", "L5 R-1 R-3\n", "L5 R-1 R-2"),
    "put back": (
        "version = 5.3.0\n",
        "version = 5.3.1\n",
        "version = 5.3.0\nc\n",
        "version = 5.3.0\nc\n",
        "version = 5.3.1",
    ),
    "commented out": ("a\n", "a\nb = 1\n", "a\nc = 2\n", "a\n# b = 1\nc = 2\n", "b = 1"),
}


@pytest.fixture
def four_commits(project):
    def make(cases):
        commits = []
        for place in range(4):
            project.write({name: texts[place] for name, texts in cases.items()})
            project.git("add", "--all")
            project.git("commit", "--quiet", "--allow-empty", "-m", "Next")
            commits.append(project.git("rev-parse", "HEAD"))
        return commits

    return make


@pytest.mark.parametrize("name", LOST)
def test_a_dropped_line_is_named_unless_its_file_is_generated(project, four_commits, name):
    commits = four_commits({name: LOST[name]})
    assert lost_lines(Git(project.root), *commits) == [(name, LOST[name][4])]
    assert lost_lines(Git(project.root), *commits, ignored=[name]) == []


def test_honest_merges_lose_nothing(project, four_commits):
    assert lost_lines(Git(project.root), *four_commits(KEPT)) == []
