import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.dialects import DIALECTS, read
from swarm.backlog.reading import read_backlog
from swarm.backlog.writeback import TaskResult, write_back

WRITABLE = [name for name in DIALECTS if name != "issues.jsonl"]
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16"])
NEWLINES = st.sampled_from(["\n", "\r\n"])


@pytest.mark.parametrize("name", WRITABLE)
def test_every_task_that_is_marked_reads_as_finished(tmp_path, name):
    backlog = read(tmp_path, DIALECTS[name][0], name)
    outcomes = [TaskResult(task.id, task.title, done=True) for task in backlog.tasks if task.status == "open"]
    write_back(backlog.source, outcomes)
    finished = {task.id for task in read_backlog(backlog.source).tasks if task.status == "done"}
    assert finished >= {outcome.task_id for outcome in outcomes}


@settings(max_examples=150)
@given(st.sampled_from(WRITABLE), ENCODINGS, NEWLINES, st.text(max_size=30), st.randoms(use_true_random=False))
def test_only_the_chosen_tasks_change_and_only_once(tmp_path_factory, name, encoding, newline, error, chance):
    path = tmp_path_factory.getbasetemp() / name
    path.write_bytes(DIALECTS[name][0].replace("\n", newline).encode(encoding))
    before = read_backlog(str(path)).tasks
    chosen = [task for task in before if task.status == "open" and chance.random() < 0.7]
    outcomes = [TaskResult(task.id, task.title, chance.random() < 0.5, error) for task in chosen]
    write_back(str(path), outcomes)
    written, done = path.read_bytes(), {outcome.task_id for outcome in outcomes if outcome.done}
    expected = [(task.id, "done" if task.id in done else task.status) for task in before]
    assert [(task.id, task.status) for task in read_backlog(str(path)).tasks] == expected
    text = written.decode(encoding)
    assert text.encode(encoding) == written
    assert text.count("\n") == text.count(newline)
    assert text.count("[swarm: failed") == len(outcomes) - len(done)
    assert (write_back(str(path), outcomes).changed, path.read_bytes()) == ([], written)


@given(st.lists(st.tuples(st.text("abé \t*_", max_size=9), st.booleans()), min_size=1, max_size=8), ENCODINGS, NEWLINES)
def test_a_failure_note_leaves_no_trace_once_its_task_is_done(tmp_path_factory, tasks, encoding, newline):
    def spelled(tick):
        lines = [f"- [{tick if chosen else ' '}] H-{n}: Do{title}" for n, (title, chosen) in enumerate(tasks)]
        return newline.join(lines).encode(encoding)

    path = tmp_path_factory.getbasetemp() / "boxes.md"
    path.write_bytes(spelled(" "))
    for done in (False, True):
        write_back(str(path), [TaskResult(f"H-{n}", "", done, "Red.") for n, (_, chosen) in enumerate(tasks) if chosen])
    assert path.read_bytes() == spelled("x")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("- [X] H-1: Moor\n- [ ] H-2: Fuel\n", "- [X] H-1: Moor\n- [X] H-2: Fuel\n"),
        ("## H-1 Moor ✅\n## H-2 Fuel\n", "## H-1 Moor ✅\n## H-2 Fuel ✅\n"),
        (
            "## H-1 A\n- Estado: Hecho\n## H-2 B\n- Estado: Pendiente\n",
            "## H-1 A\n- Estado: Hecho\n## H-2 B\n- Estado: Hecho\n",
        ),
    ],
)
def test_a_task_is_marked_in_the_files_own_manner(tmp_path, before, after):
    (tmp_path / "b.md").write_text(before)
    write_back(str(tmp_path / "b.md"), [TaskResult("H-2", "", True)])
    assert (tmp_path / "b.md").read_text() == after


def test_edits_made_during_the_run_survive(tmp_path):
    path = tmp_path / "b.md"
    path.write_text("- [ ] Moor boats\n- [ ] Fuel dock\n")
    outcomes = [TaskResult(task.id, task.title, True) for task in read_backlog(str(path)).tasks]
    path.write_text("# New\n- [ ] Tide table\n- [ ] Fuel dock\n")
    assert write_back(str(path), outcomes).missing == [outcomes[0].task_id]
    assert path.read_text() == "# New\n- [ ] Tide table\n- [x] Fuel dock\n"


def test_beads_gets_commands_and_no_edit(tmp_path):
    path = tmp_path / "issues.jsonl"
    path.write_text(DIALECTS[path.name][0])
    assert write_back(str(path), [TaskResult("port-a1", "Tide table", True)]).commands == ["bd close port-a1"]
    assert path.read_text() == DIALECTS[path.name][0]


@pytest.mark.parametrize(
    ("name", "finished"),
    [
        ("tides.plan.md", "Draw the curve\n    status: completed\n"),
        ("sprint-status.yaml", "1-3-tide-table: done\n"),
        ("harbour.org", "** SHIPPED [#A] Tide table :sea:\n"),
        ("todo.txt", " 2026-01-01 Tide table @desk id:t1 pri:B\n"),
        ("chinese.md", "潮汐表\n- 状态：已完成\n"),
        ("korean.md", "조석표\n- 상태: 완료\n"),
        ("coloured.md", "x\x1b[0m] \x1b[1mH-2"),
    ],
)
def test_each_format_is_marked_in_its_own_syntax(tmp_path, name, finished):
    task = next(task for task in read(tmp_path, DIALECTS[name][0], name).tasks if task.status == "open")
    write_back(str(tmp_path / name), [TaskResult(task.id, task.title, True)])
    assert finished in (tmp_path / name).read_text()


def test_plain_text_is_tagged_and_not_struck_out(tmp_path):
    read(tmp_path, "- Moor boats\n- Fuel dock\n", "notes.txt")
    write_back(str(tmp_path / "notes.txt"), [TaskResult("moor-boats", "Moor boats", True)])
    assert (tmp_path / "notes.txt").read_text() == "- [DONE] Moor boats\n- Fuel dock\n"
