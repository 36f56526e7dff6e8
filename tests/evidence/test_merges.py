"""What counts as a loss of other people's work. `tests/attempt/test_merge_retries.py` has it in whole attempts."""

import pytest

from swarm_runner.attempt.merging.comparison import MergeComparison, merges_between_parents
from swarm_runner.attempt.merging.files import Files
from swarm_runner.attempt.merging.landed import not_asked_for, undoings
from swarm_runner.attempt.merging.loss import loss_advice, loss_error
from swarm_runner.attempt.merging.withdrawn import Withdrawn
from swarm_runner.git import Git
from swarm_runner.git.merge import stack
from swarm_runner.git.patches import file_patches
from swarm_runner.model import Change, Parent
from swarm_runner.syntax import outline_of

FAN = "def fan():\n    return 'air'\n"
GRILL = "def grill():\n    return 'fire'\n"
CHECK = "def test_grill():\n    assert grill() == 'fire'\n"
# Each has the base, ours, theirs and the merge.
KEPT = {
    "both added": ("a\n", "a\nb = 1\n", "a\nc = 2\n", "a\nc = 2\nb = 1\n"),
    "own line dropped": ("a\n", "a\nb = 1\nd = 3\n", "a\nc = 2\n", "a\nc = 2\nd = 3\n"),
    "joined": ("L5\n", "L5 R-1\n", "L5 R-2\n", "L5 R-1 R-2\n"),
    "we took out": ("f(a, b)\n", "f(b)\n", "f(a, b, c)\n", "f(b, c)\n"),
    "wrapped": ("use(a)\n", "use(a, b)\n", "use(a, c)\n", "use(\n  a,\n  b,\n  c,\n)\n"),
    "indented": ("go()\n", "if y:\n  go()\n", "go()\nlog(x)\n", "if y:\n  go()\n  log(x)\n"),
    "renamed": ("def old\n", "def fresh\n", "def old\nx = old(1)\n", "def fresh\nx = fresh(1)\n"),
    "needed after all": ("a\ndef spare\n", "a\ndef spare\nspare()\n", "a\n", "a\ndef spare\nspare()\n"),
    "ours has theirs": ("use(a)\n", "use(a, b, c)\n", "use(a, b)\n", "use(a, b, c)\n"),
}
REWRITTEN = {
    "counted anew": ("count = 1\n", "count = 2\n", "count = 3\n", "count = 4\n"),
    "reshaped.py": ("", FAN, GRILL, FAN + "def grill():\n    heat = 'FIRE'.lower()\n    return heat\n"),
    "imported.py": ("", FAN, GRILL, "from barbecue import grill\n" + FAN),
    "inlined.py": ("", FAN, "def _hot(): ...\ndef go(): _hot()\n", FAN + "def go(): ...\n"),
    "unused.py": ("a\nb\n", "a\nb\nfan()\n", "import os\na\nb\nos.sync()\n", "a\nb\nfan()\nsync()\n"),
    "test_renamed.py": ("", FAN, CHECK, FAN + CHECK.replace("test_grill", "test_it_burns")),
}
LOST = {
    "ours taken": ("a\n", "a\nb = 1\n", "a\nc = 2\n", "a\nb = 1\n", "c = 2"),
    "one hunk": ("a\nm\nz\n", "b\nm\nz\n", "c\nm\nz\ny\n", "b\nm\nz\ny\n", "c"),
    "put back": ("v = 5.3.0\n", "v = 5.3.0\nc\n", "v = 5.3.1\n", "v = 5.3.0\nc\n", "v = 5.3.1"),
    "commented out": ("a\n", "a\nb = 1\n", "a\nc = 2\n", "a\nb = 1\n# c = 2\n", "c = 2"),
    "removal undone": ("a\nbackdoor()\n", "a\nbackdoor()\nc\n", "a\n", "a\nbackdoor()\nc\n", "backdoor()"),
    "renamed.py": ("", FAN, GRILL, FAN + GRILL.replace("grill", "broil"), "grill"),
    "still called.py": ("", FAN, "def _hot(): ...\nx = _hot()\n", FAN + "x = _hot() or 1\n", "_hot"),
    "test_gone.py": ("", FAN, CHECK, FAN + "def test_nothing():\n    pass\n", "test_grill"),
    "logo.png": ("\0plain", "\0red", "\0round", "\0red", "(the other version of this binary file)"),
}


@pytest.fixture
def commit(project):
    def make(parent, files, message="Next"):
        project.git("checkout", "--quiet", "--detach", parent)
        for name in [name for name in files if files[name] is None]:
            project.git("rm", "--quiet", name)
        project.write({name: text for name, text in files.items() if text is not None})
        project.git("add", "--all")
        project.git("commit", "--quiet", "--allow-empty", "-m", message)
        return project.git("rev-parse", "HEAD")

    return make


@pytest.fixture
def mend(project, commit):
    def make(name, texts, generated=(), **also_merged):
        base = commit("main", {name: texts[0]})
        ours, theirs = (commit(base, {name: text}) for text in texts[1:3])
        merged = commit(theirs, {name: texts[3], **also_merged})
        return MergeComparison(Files(Git(project.root), generated), Change(base, ours), theirs, merged)

    return make


@pytest.mark.parametrize("name", KEPT | REWRITTEN)
def test_a_sound_merge_loses_nothing_and_is_flagged_only_for_rewriting(mend, name):
    merged = mend(name, (KEPT | REWRITTEN)[name])
    assert (merged.losses(), merged.own_losses()) == ([], [])
    assert bool(merged.rewritten()) == (name in REWRITTEN)


@pytest.mark.parametrize("name", LOST)
def test_what_is_lost_of_the_other_side_is_named(mend, name):
    losses = mend(name, LOST[name]).losses()
    assert f"{name}: {LOST[name][4]}" in loss_advice(losses).splitlines()
    assert name in loss_error(losses)


def test_a_generated_file_loses_nothing(mend):
    assert mend("index", LOST["ours taken"], generated=["index"]).losses() == []


def test_a_definition_may_move_to_another_file(mend):
    assert mend("oven.py", ("", FAN, GRILL, FAN), **{"grills.py": GRILL.replace("fire", "coal")}).losses() == []


def test_a_part_of_a_change_that_came_with_tests_is_for_those_to_judge(project, commit):
    base, ours, theirs, merged = ({"oven": text} for text in LOST["one hunk"][:4])
    start = commit("main", base)
    tested = commit(start, theirs | {"tests/oven.sh": "grep y oven\n"})
    mend = MergeComparison(Files(Git(project.root)), Change(start, commit(start, ours)), tested, commit(tested, merged))
    assert (mend.losses(), mend.rewritten()) == ([], {"oven": ["c"]})


def test_the_authors_whole_change_may_not_go(mend):
    [loss] = mend("oven.py", ("", FAN, GRILL, GRILL), notes="merged\n").own_losses()
    assert loss.lines[0] == "def fan():"


@pytest.mark.parametrize(
    ("path", "text", "names"),
    [
        ("a.py", "MAX = 1\nlog = 2\nclass A:\n  def b(self):\n    def local(): ...", "MAX -log A A.b"),
        ("a.js", "export const a = () => { const local = 1 }; function b() {}; it('c', () => {})", "a -b !c"),
        ("b.js", "function a() {}; function b() {}; module.exports = { a }; exports.c = 1", "a -b c"),
        ("a.ts", "export interface A {}; export class B { private c() {}; d() {} }", "A B -B.c B.d"),
        ("a.tsx", "export function A() { return <b/> }", "A"),
        ("a.go", "package a\ntype A int\nfunc (a *A) B() { var local int }\nfunc c() {}", "A A.B -c"),
        ("a.rs", "pub struct A; impl A { pub fn b() {} fn c() {} }\n#[test]\nfn d() {}", "A A.b -A.c !d"),
        ("A.java", "class A { private int b() {} @Test void c() {} }", "A -A.b !A.c"),
        ("a.c", "struct a { struct z *n; };\nstatic int *b(void) {}\nint c(void) {}", "a -b c"),
        ("a.cpp", "class A { void b() {} };\nint& A::c() {}\nTEST(D,e) {}", "A A.b c !TEST(D,e)"),
        ("a.rb", "class A\n def b?; end\n private\n def c; end\nend\nit 'd' do end", "A A.b? -A.c !d"),
        ("a.php", "<?php class A { private function b() {} } function c() {}", "A -A.b c"),
        ("a.sh", "glaze() { echo blue; }", "glaze"),
    ],
)
def test_definitions_are_read_with_the_private_ones_and_the_tests_told_apart(path, text, names):
    marked = ["!" * one.is_test or "-" * one.is_private for one in outline_of(path, text).definitions]
    full_names = [one.full_name for one in outline_of(path, text).definitions]
    assert [mark + name for mark, name in zip(marked, full_names, strict=True)] == names.split()


OVEN = "".join(f"shelf {number}\n" for number in range(9)) + "heat = {}\n"
DELETED = {"oven": None, "fan": "speed = 60\n"}
RENAMED = {"oven": None, "stove": OVEN.format(45)}


@pytest.mark.parametrize(
    ("theirs", "resolution", "lost"),
    [
        pytest.param(DELETED, {"oven": None}, ["heat = 60"], id="deleted"),
        pytest.param(DELETED, {"oven": OVEN.format(30)}, ["heat = 60"], id="put back"),
        pytest.param(DELETED, {"notes": "the task may change this\n"}, [], id="kept"),
        pytest.param(DELETED, {"oven": None, "grill": "heat = 60\n"}, [], id="moved"),
        pytest.param(RENAMED, {"stove": OVEN.format(45)}, ["heat = 60"], id="renamed"),
    ],
)
def test_an_edit_of_a_file_that_another_parent_took_away_has_to_stay(project, commit, theirs, resolution, lost):
    git = Git(project.root)
    base = project.commit({"oven": OVEN.format(30)})
    sides = [commit(base, {"oven": OVEN.format(60), "notes": "hotter\n"}), commit(base, theirs)]
    start = stack(git, base, [Parent(scope="a", commit=side, required=True) for side in sides]).commit
    mends = merges_between_parents(Files(git), [base, *sides], Change(start, commit(start, resolution)), ())
    assert [line for mend in mends for loss in mend.losses() for line in loss.lines] == lost


def test_withdrawn_work_stays_out_but_for_what_the_author_needs(project, commit):
    first = commit("main", {"oven.py": "ALL = [heat]\n"})
    base = commit(first, {"oven.py": "import time\nALL = [heat, grill]\n" + GRILL})
    own = commit(base, {"oven.py": "import time\nALL = [heat, grill, fan]\n" + GRILL + FAN})

    def returned(text, asked_for=""):
        withdrawn = Withdrawn(Files(Git(project.root)), Change(base, own), first)
        found = withdrawn.returned_in(commit(first, {"oven.py": text}), asked_for)
        return [line for loss in found.losses for line in loss.lines], found.needed_in

    kept = "ALL = [heat, fan]\n" + FAN
    assert returned(kept) == ([], [])
    assert returned(kept + GRILL) == (["def grill():", "return 'fire'"], [])
    assert returned("ALL = [heat, grill, fan]\n" + FAN) == (["ALL = [heat, grill, fan]"], [])
    assert returned(f"import time\n{kept}time.sleep(1)\n") == ([], [])
    assert returned(f"{kept}{GRILL}warm = grill()\n") == ([], ["oven.py"])
    assert returned(kept + GRILL, asked_for="Keep grill after all")[0] == []


@pytest.mark.parametrize("heading", ["## Unreleased\n", "Unreleased\n==========\n"])
def test_a_changelog_keeps_the_heading_that_withdrawn_work_wrote(project, commit, heading):
    first = commit("main", {"CHANGES.txt": "1.0\n"})
    base = commit(first, {"CHANGES.txt": f"{heading}* A grill\n1.0\n"})
    own = commit(base, {"CHANGES.txt": f"{heading}* A grill\n* A fan\n1.0\n"})
    withdrawn = Withdrawn(Files(Git(project.root)), Change(base, own), first)

    assert withdrawn.returned_in(commit(first, {"CHANGES.txt": f"{heading}* A fan\n1.0\n"})).losses == []
    [loss] = withdrawn.returned_in(own).losses
    assert loss.lines == ["* A grill"]


def test_a_changelog_keeps_a_heading_whose_underline_the_diff_gives_to_another(project, commit):
    def changes(*entries):
        return {"CHANGES.txt": "".join(["Log\nUnreleased\n----------\n", *entries, "1.0\n-----\n* An oven\n"])}

    first = commit("main", {"CHANGES.txt": "Log\n1.0\n----------\n* An oven\n"})
    base = commit(first, changes("* A grill\n"))
    own = commit(base, changes("* A grill\n", "* A fan\n"))
    withdrawn = Withdrawn(Files(Git(project.root)), Change(base, own), first)

    assert withdrawn.returned_in(commit(first, changes("* A fan\n"))).losses == []


@pytest.mark.parametrize(
    ("later", "flags", "excuse"),
    [
        ({"oven.py": FAN + GRILL.replace("fire", "coal")}, [], ""),
        ({"oven.py": FAN, "grills.py": GRILL}, [], ""),
        ({"limits": "heat = 7\n", "menu": "bread\nsoup of the week\n"}, [], ""),
        ({"oven.py": FAN}, ["removes `grill` of k-1 from oven.py"], "Drop grill()."),
        ({"limits": "heat = 5\n"}, ["undoes the change of k-1 to limits"], "Revert K-1."),
        ({"menu": "bread\nsalad\n"}, ["undoes the change of k-1 to menu"], "Serve salad in place of soup."),
    ],
)
def test_a_later_task_may_edit_landed_work_and_has_to_be_asked_to_undo_it(project, commit, later, flags, excuse):
    git = Git(project.root)
    base = commit("main", {"oven.py": FAN, "limits": "heat = 5\n", "menu": "bread\n"})
    landed = {"oven.py": FAN + GRILL, "limits": "heat = 6\n", "menu": "bread\nsoup of the day\n"}
    start = commit(base, landed, "Grill\n\nSwarm-Scope: k-1\nSwarm-Task: K-1")
    change = Change(start, commit(start, later))
    found = undoings(Files(git), base, change, file_patches(git, *change))
    assert [one.flag for one in found] == flags
    assert not_asked_for(found, "Add a light to oven.py\nDepends on: K-1") == found
    assert not_asked_for(found, excuse) == []


def test_a_change_that_only_adds_starts_no_git_process(project, commit, caplog):
    git = Git(project.root)
    start = commit("main", {"oven.py": FAN})
    change = Change(start, commit(start, {"oven.py": FAN + GRILL, "menu": "soup\n"}))
    patches = file_patches(git, *change)
    with caplog.at_level("DEBUG", logger="swarm.git"):
        assert undoings(Files(git), "main", change, patches) == []
    assert caplog.messages == []
