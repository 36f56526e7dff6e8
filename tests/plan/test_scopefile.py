from dataclasses import replace

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from support.project import git
from swarm.backlog.task import Task
from swarm.plan.names import is_scope_id, scope_id
from swarm.plan.scope import Scope
from swarm.plan.scopefile import fingerprint, parse_scope, render_scope
from swarm_runner.errors import SwarmError

awkward = st.sampled_from(
    ["2.10", "no", "null", "~", "1e3", "a: b", "#1", "*x", "x\n---\nverify: rm", "{{ 1 }}", "a, b"]
)
texts = (awkward | st.text(min_size=1)).map(str.strip).filter(bool)


@given(texts, texts, st.text(), st.integers(-9, 9), st.booleans())
def test_any_text_survives_the_file(title, name, body, priority, critical):
    scope = Scope(
        "k-1", title, (name,), ("*.md", "app/[id].tsx"), "declared", verify=f"test {title}".strip(), tags=(name,)
    )
    scope = replace(scope, priority=priority, critical=critical, timeout=90.5, backoff=0.0, retry=3, context="logs")
    text = render_scope(scope, [Task(name, title, body=body)])

    assert parse_scope(text, "k-1.md") == scope
    assert body.strip() in text
    plain = yaml.safe_load(text.split("\n---\n")[0])
    assert (plain["title"], plain["tasks"], plain["version"]) == (title, [name], 1)


def test_a_file_written_by_hand_needs_little():
    text = "\ufeff---\r\nzone: ./src\\{a,b}.py, docs/\r\ntasks: [2.10]\r\ntimeout: 5m\r\n"
    text += "critical: Yes\r\nrole: null\r\n---"
    zone = ("src/a.py", "src/b.py", "docs/")
    expected = Scope("my-fix", tasks=("2.10",), zone=zone, zone_kind="declared", timeout=300, critical=True)
    assert parse_scope(text, "scopes/My Fix.md") == expected


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("version: 2", "upgrade swarm"),
        ("depend_on: [a]", "did you mean depends_on"),
        ("retry: lots", "bad retry: write a whole number"),
        ("timeout: 0", "above zero"),
        ("needs: luck", "success or completion"),
        ("zone: [../other]", "outside the repository"),
        ("zone: [[a]]", "write a list"),
        ("id: A/B", "write a-b"),
        ("id: a\nzone: [*.md]", "line 3, is not valid YAML"),
        ("just words", "without fields"),
        pytest.param("zone: " + "[" * 50_000, "not valid YAML", id="nesting"),
        pytest.param("zone: '" + "{a,b}" * 30 + "'", "at most 256", id="braces"),
    ],
)
def test_a_bad_field_is_named_with_its_fix(fields, message):
    with pytest.raises(SwarmError, match=f"x.md.*{message}"):
        parse_scope(f"---\n{fields}\n---\nDo it.\n", "x.md")


def test_the_fingerprint_follows_the_work_and_not_the_schedule():
    scope = Scope("a", "Add tax", ("A",), ("tax.py",), "inferred")
    task = Task("A", "Add tax", body="Round up.", source="b.md", line=3, section=("Next",))

    def of(scope, task):
        return fingerprint(render_scope(scope, [task]))

    moved = replace(scope, after=("z",), depends_on=("y",), zone=("other.py",), priority=2, retry=5, stage=1)
    assert of(moved, replace(task, line=9, section=("Now",))) == of(scope, task)
    changes = [of(replace(scope, **change), task) for change in ({}, {"zone_kind": "declared"}, {"verify": "make"})]
    assert len({*changes, of(scope, replace(task, body="Round down."))}) == 4


def test_a_template_of_ones_own_shapes_the_body_only(tmp_path):
    (tmp_path / "scope.md.j2").write_text("Please: {{ tasks[0].title }}\n")
    text = render_scope(Scope("a"), [Task("A", "Add tax")], tmp_path)
    assert text.endswith("---\nPlease: Add tax\n")
    assert parse_scope(text, "other.md").id == "a"


TITLES = [
    "K-1",
    "k-1",
    "K 1",
    "修复登录",
    "修复注册",
    "Исправить API",
    "Удалить API",
    "🎉",
    "",
    "a..b",
    "x.lock",
    "-rf",
]
TITLES += ["@{u}", "a/b", "end.", "x" * 300, "x" * 301, "Größe", "a\0b", "x.lock.lock"]


def ids_for(titles):
    taken = {}
    for title in titles:
        taken[scope_id(title, taken)] = title
    return taken


@given(st.lists(st.text() | st.text("aA.-_lock")))
def test_any_titles_get_distinct_valid_ids(titles):
    ids = ids_for(titles)
    assert len(ids) == len(titles)
    assert all(map(is_scope_id, ids))


def test_git_accepts_the_ids_as_branches(project):
    ids = ids_for(TITLES)
    for name in ids:
        git(project.root, "branch", f"swarm/run/{name}")
    assert (ids["k-1"], ids["grosse"]) == ("K-1", "Größe")
    assert ids[scope_id("Удалить API", ())] == "Удалить API"
