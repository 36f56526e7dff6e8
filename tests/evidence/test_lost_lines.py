import pytest

from swarm_runner.git import Git
from swarm_runner.git.lost_lines import LostLine, loss_advice, loss_error, lost_in_resolving, lost_lines
from swarm_runner.git.merge import stack
from swarm_runner.model import Parent

KEPT = {
    "both added": ("a\n", "a\nb = 1\n", "a\nc = 2\n", "a\nc = 2\nb = 1\n"),
    "joined": ("L5\n", "L5 R-1\n", "L5 R-2\n", "L5 R-1 R-2\n"),
    "one took out": ("f(a, b)\n", "f(a, b, c)\n", "f(b)\n", "f(b, c)\n"),
    "wrapped": ("use(a)\n", "use(a, b)\n", "use(a, c)\n", "use(\n  a,\n  b,\n  c,\n)\n"),
    "indented": ("go()\n", "go()\nlog(x)\n", "if y:\n  go()\n", "if y:\n  go()\n  log(x)\n"),
    "renamed": ("def old\n", "def old\nx = old(1)\n", "def fresh\n", "def fresh\nx = fresh(1)\n"),
    "needed after all": ("a\ndef spare\n", "a\n", "a\ndef spare\nspare()\n", "a\ndef spare\nspare()\n"),
    "markers": ("a\n", "a\n", "<<<<<<< ours\nb\n=======\nd\n>>>>>>> theirs\n", "b\nd\n"),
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
    assert lost_lines(Git(project.root), *commits) == [LostLine(name, LOST[name][4])]
    assert lost_lines(Git(project.root), *commits, ignored=[name]) == []


def test_a_removal_that_was_undone_is_lost(project, four_commits):
    commits = four_commits({"door": ("a\nbackdoor()\n", "a\n", "a\nbackdoor()\nc\n", "a\nbackdoor()\nc\n")})
    advice = loss_advice(lost_lines(Git(project.root), *commits))
    assert advice.endswith("Take these lines out again:\ndoor: backdoor()")


def test_honest_merges_lose_nothing(project, four_commits):
    assert lost_lines(Git(project.root), *four_commits(KEPT)) == []


OVEN = "".join(f"shelf {number}\n" for number in range(9)) + "heat = {}\n"
DELETED = {"oven": None, "fan": "speed = 60\n"}
RENAMED = {"oven": None, "stove": OVEN.format(45)}
HEAT = [LostLine("oven", "heat = 60")]


@pytest.mark.parametrize(
    ("theirs", "resolution", "lost"),
    [
        pytest.param(DELETED, {"oven": None}, HEAT, id="deleted"),
        pytest.param(DELETED, {"oven": OVEN.format(30)}, HEAT, id="put back"),
        pytest.param(DELETED, {"notes": "the task may change this\n"}, [], id="kept"),
        pytest.param(DELETED, {"oven": None, "grill": "heat = 60\n"}, [], id="moved"),
        pytest.param(RENAMED, {"stove": OVEN.format(45)}, HEAT, id="renamed"),
    ],
)
def test_an_edit_of_a_file_that_another_parent_took_away_has_to_stay(project, theirs, resolution, lost):
    def commit_on(parent, files):
        project.git("checkout", "--quiet", "--detach", parent)
        for name in [name for name in files if files[name] is None]:
            project.git("rm", "--quiet", name)
        project.write({name: text for name, text in files.items() if text})
        project.git("add", "--all")
        project.git("commit", "--quiet", "-m", "Next")
        return project.git("rev-parse", "HEAD")

    git = Git(project.root)
    base = project.commit({"oven": OVEN.format(30)})
    sides = [commit_on(base, {"oven": OVEN.format(60), "notes": "hotter\n"}), commit_on(base, theirs)]
    start = stack(git, base, [Parent(scope="a", commit=side, required=True) for side in sides]).commit
    assert lost_in_resolving(git, [base, *sides], start, commit_on(start, resolution), (), ()) == lost


def test_a_merge_may_not_bring_back_work_that_was_withdrawn(project):
    def function(name):
        return f"def {name}(value):\n    return value\n"

    def commit(parent, *names):
        project.git("checkout", "--quiet", "--detach", parent)
        return project.commit({"oven.py": "".join(map(function, names))})

    base = commit(commit("main", "heat"), "heat", "rejected")
    own = commit(base, "heat", "rejected", "fan")
    rebuilt = commit(f"{base}^", "heat", "grill")

    def lost(*names):
        return [line.text for line in lost_lines(Git(project.root), base, own, rebuilt, commit(rebuilt, *names))]

    assert lost("heat", "grill", "fan") == []
    assert lost("heat", "grill", "rejected", "fan") == ["def rejected(value):"]


def test_one_sides_version_of_a_binary_file_is_not_a_merge(project):
    def commit(parent, content):
        project.git("checkout", "--quiet", "--detach", parent)
        return project.commit({"logo.png": f"\0{content}"})

    git = Git(project.root)
    base = commit("main", "plain")
    ours = commit(base, "red")
    theirs = commit(base, "round")
    for kept in (ours, theirs):
        assert "binary file logo.png" in loss_error(lost_lines(git, base, ours, theirs, kept))
    assert lost_lines(git, base, ours, theirs, commit(theirs, "red and round")) == []
