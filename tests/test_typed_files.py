"""Settings, scope files, recipes and templates as people type and paste them."""

import re

import pytest

from support.runs import backlog
from swarm.plan.folder import load_plan
from swarm.recipe.format.binding import bind
from swarm.recipe.format.loader import load_recipe
from swarm.settings.load import load_settings, misplaced_settings
from swarm_runner.errors import SwarmError
from swarm_runner.system.templating import render


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[roles.docs]\nverify = "make"', "a role cannot have it, so move it above"),
        ("verify = “make test”", "curly quotes"),
        ('agents = 2\nverify =\u00a0"make"', "no-break space"),
        ("```toml\nagents = 2\n```", "remove the lines of backticks"),
        ("verify = make test", "put text in quotes"),
        ('copy = ["data\\x.db"]', "single quotes"),
        ("agents = 2\nagents = 3", "set twice"),
        ('copy = ".env"', "`copy` is a list: write it in brackets"),
        ("budget = [5]", "is not a budget"),
    ],
)
def test_a_slip_in_the_settings_is_named_with_its_fix(tmp_path, text, message):
    (tmp_path / "swarm.toml").write_text(f"{text}\n")
    with pytest.raises(SwarmError, match=re.escape(message)):
        load_settings(None)


@pytest.mark.parametrize("table", ["hooks", "regenerate"])
def test_a_setting_that_slipped_into_a_table_gets_a_warning(project, table):
    project.write({"swarm.toml": f'[{table}]\nverify = "make"\n'})
    told = project.swarm("run", backlog(project, "A-1"), "--agent-cmd", "true", "--dry-run").stderr
    assert f"`verify` is inside [{table}], and has no effect: move it above" in told


def test_a_regenerated_file_may_be_named_like_a_setting(tmp_path):
    (tmp_path / "version").write_text("1\n")
    (tmp_path / "swarm.toml").write_text('[regenerate]\nversion = "make version"\n')
    assert misplaced_settings(load_settings(None), tmp_path) == []


def test_a_no_break_space_between_quotes_is_meant(tmp_path):
    (tmp_path / "a.md").write_text('---\ntitle:\u00a0"Prix\u00a0: 5"\nzone: ["a\u00a0b.txt"]\n---\nDo it.\n')
    (scope,) = load_plan(tmp_path).scopes
    assert (scope.title, scope.zone) == ("Prix\u00a0: 5", ("a\u00a0b.txt",))


def test_no_break_spaces_in_a_scopes_fields_are_spaces(tmp_path):
    (tmp_path / "a.md").write_text("---\nzone:\u00a0[a.py]\nverify: make\u00a0test\n---\nDo it.\n")
    (scope,) = load_plan(tmp_path).scopes
    assert scope.zone == ("a.py",)
    assert scope.verify == "make test"


def test_a_scope_that_is_valid_but_not_what_was_meant_gets_warnings(tmp_path):
    (tmp_path / "a.md").write_text("---\nretry: 2\nzone: [“a.py”]\nretry: 3\n---\nretry: this is only text\n")
    repeated, curly = load_plan(tmp_path).warnings
    assert "a.md sets retry more than once" in repeated
    assert "“a.py” in its zone, with curly quotes" in curly


def test_a_tab_in_a_scopes_fields_is_named(tmp_path):
    (tmp_path / "a.md").write_text("---\ntitle: Café\nzone:\n\t- a.py\n---\n")
    with pytest.raises(SwarmError, match=r"line 4, .* indent with spaces"):
        load_plan(tmp_path)


def test_a_markdown_recipe_keeps_its_values_as_written(tmp_path):
    front_matter = "defaults: {tag: 1.10, at: 12:30, mode: 0755}\ntimeout:\u00a060_000"
    (tmp_path / "r.md").write_text(f"---\n{front_matter}\n---\n```template\necho {{tag}} \\\n  {{at}} {{mode}}\n```\n")
    step = bind(load_recipe("r.md", None), {})
    assert step.argv == ["echo", "1.10", "12:30", "0755"]
    assert step.timeout == 60


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("r.json", '{"template": "make",}', "remove the comma"),
        ("r.json", '// builds\n{"template": "make"}', "remove the comment"),
        ("r.json", "{'template': 'make'}", "use double quotes"),
        ("r.json", "{“template”: “make”}", "curly quotes"),
        ("r.json", '```json\n{"template": "make"}\n```', "remove the lines of backticks"),
        ("r.json", "", "it is empty"),
        ("r.md", "---\nretry: 2\n\n```template\nmake\n```", "the front matter is never closed"),
    ],
)
def test_a_slip_in_a_recipe_is_named_with_its_fix(tmp_path, name, text, message):
    (tmp_path / name).write_text(f"{text}\n")
    with pytest.raises(SwarmError, match=message):
        load_recipe(name, None)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"{{ title + 1 }}", "cannot be used"),
        (b'{% extends "scope.md.j2" %}', "cannot be used"),
        (b'{% include "rules.md" %}', "needs rules.md, which does not exist"),
        ("Café".encode("utf-16"), "save your copy as UTF-8"),
    ],
)
def test_a_mistake_in_a_template_is_an_error_that_names_it(tmp_path, content, message):
    (tmp_path / "scope.md.j2").write_bytes(content)
    with pytest.raises(SwarmError, match=f"scope.md.j2.*{message}"):
        render("scope.md.j2", overrides=tmp_path, title="Add tax")
