import codecs

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.dialects import DIALECTS, read, reading_of
from swarm.backlog.reading import read_backlog
from swarm_runner.errors import SwarmError


@pytest.mark.parametrize("name", DIALECTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_dialect_is_read(tmp_path, name, encoding):
    text, expected = DIALECTS[name]
    data = (text if encoding == "utf-8" else text.replace("\n", "\r\n")).encode(encoding)
    backlog = read(tmp_path, data, name)
    assert reading_of(backlog, text) == expected
    assert all(task.line for task in backlog.tasks)


@pytest.mark.parametrize(
    ("title", "encoding"), [("Réparer la façade côté été", "cp1252"), ("Починить причал и добавить маяк", "cp1251")]
)
def test_legacy_code_pages_are_read(tmp_path, title, encoding):
    assert read(tmp_path, f"-\t[ ] {title}\n".encode(encoding)).tasks[0].title == title


def test_steps_and_criteria_stay_in_the_body(tmp_path):
    assert "Parse the almanac" in read(tmp_path, DIALECTS["boxes.md"][0]).tasks[1].body
    assert "Shows today" in read(tmp_path, DIALECTS["headings.md"][0]).tasks[1].body


def test_the_unit_can_be_overridden(tmp_path):
    tasks = read(tmp_path, DIALECTS["headings.md"][0], unit="checkbox").tasks
    assert [task.title for task in tasks] == ["Shows today"]


def test_repeated_ids_and_dangling_dependencies_are_warnings_with_lines(tmp_path):
    backlog = read(tmp_path, "- [ ] H-1: Moor\n- [ ] H-1: Fuel\n- [ ] H-2: Tides\n  - Depends on: H-9\n")
    assert len({task.id for task in backlog.tasks}) == 3
    assert any("H-1" in text and "2" in text for text in backlog.warnings)
    assert any("H-9" in text and "line 3" in text for text in backlog.warnings)


def test_a_task_that_is_listed_again_keeps_the_fields_of_both(tmp_path):
    text = "- {id: H-1, title: Moor, files: [a.py]}\n- {id: H-1, title: Moor, files: [b.py], verify: make}\n"
    (task,) = read(tmp_path, text, "b.yaml").tasks
    assert task.files == ["a.py", "b.py"]
    assert task.verify == "make"


def test_a_backlog_md_folder_is_one_backlog(tmp_path):
    folder = tmp_path / "backlog" / "tasks"
    folder.mkdir(parents=True)
    for name, more in {"P-1": "status: Done", "P-2": "status: To Do\ndependencies:\n  - P-1"}.items():
        (folder / f"{name}.md").write_text(f"---\nid: {name}\ntitle: Do it\n{more}\n---\n- [ ] #1 Works\n")
    assert reading_of(read_backlog(str(tmp_path / "backlog")), "P-1 P-2") == ["x P-1", "P-2 < P-1"]


def test_labels_select_tasks_and_only_tags_ask_for_a_worker(tmp_path):
    (tmp_path / "b.md").write_text("- [ ] H-1: [US1] Moor\n  - Labels: bug\n  - Tags: gpu\n- [ ] H-2: Fuel\n")
    (task,) = read_backlog(str(tmp_path / "b.md"), labels=["bug"]).tasks
    assert (task.id, task.tags) == ("H-1", ["gpu"])


@pytest.mark.parametrize(
    ("name", "data", "limit"),
    [
        ("large.md", lambda: b"a" * (21 << 20), "20 MB"),
        ("many.md", lambda: b"- [ ] a\n" * 100_001, "100,000"),
        ("deep.md", lambda: b"".join(b"  " * level + b"- [ ] a\n" for level in range(60)), "50"),
        ("deep.json", lambda: b"[" * 100_000, "50"),
    ],
)
def test_limits_are_stated_and_refused(tmp_path, name, data, limit):
    with pytest.raises(SwarmError, match=limit):
        read(tmp_path, data(), name)


PIECES = [
    "- [ ] ",
    "* ",
    "## ",
    "| ",
    "|---|",
    "H-1",
    "H-2: ",
    "Depends on: ",
    "Status: done",
    "```",
    "~~",
    "\n",
    "\n  ",
    "é",
]
PIECES += ["{", '"id":', "[", ",", "\t", "\r", "\0", "---\n", "TODO: ", codecs.BOM_UTF8.decode()]
PIECES += [
    "Phase 2",
    "Step 1",
    " → ",
    "Suggested order",
    "(after ",
    ")",
    "Blocked by: ",
    "TODO ",
    "x ",
    "todos:",
    "\x1b[0m",
]
NAMES = ["b.md", "b.json", "b.yaml", "b.csv", "b", "b.org", "todo.txt", "b.xlsx"]


@given(st.lists(st.sampled_from(PIECES), max_size=40), st.sampled_from(NAMES))
def test_any_text_is_read_or_refused_clearly(tmp_path_factory, pieces, name):
    try:
        tasks = read(tmp_path_factory.getbasetemp(), "".join(pieces), name).tasks
    except SwarmError:
        return
    ids = {task.id for task in tasks}
    assert len(ids) == len(tasks)
    assert all(set(task.depends_on) <= ids - {task.id} for task in tasks)


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp932", "検索を追加"),
        ("euc_jp", "ログイン画面を修正する"),
        ("gbk", "修复登录页面"),
        ("big5", "修復登入頁面"),
        ("cp949", "로그인 페이지 수정"),
    ],
)
def test_a_few_words_are_enough_to_tell_an_east_asian_code_page(tmp_path, encoding, title):
    assert read(tmp_path, f"- [ ] H-1: {title}\n".encode(encoding), "b.md").tasks[0].title == title
