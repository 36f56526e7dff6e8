"""Commit messages follow the repository's habits."""

import pytest

from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.messages import MessageDraft, MessageWriter
from swarm_runner.model import Parent, Work

CONVENTIONAL = """head -1 "$1" | grep -qE "^(Merge branch |(feat|fix|chore): [a-z])" || { echo 'No type'; exit 1; }"""
DRAFT = MessageDraft("Fix the parser", scope="k-1", tasks=("K-1",), files=("src/cli/parse.py",))


def message(project, draft=DRAFT, template=None):
    git = Git(project.root)
    return MessageWriter(git, "HEAD", template, lambda: git).write(draft)


@pytest.mark.parametrize(
    ("history", "subject"),
    [
        (["Add a thing", "Note: this is plain"], "Fix the parser"),
        (["feat(ui): add a thing", "docs: say more"], "fix: fix the parser"),
        (["ENH: Add a thing", "BUG: Mend it"], "BUG: Fix the parser"),
        (["net/http: add a thing", "os: mend it"], "cli: fix the parser"),
        (["[AB-1] Add a thing", "[AB-2] Mend it"], "[K-1] Fix the parser"),
    ],
)
def test_the_convention_is_learnt_from_the_history(project, history, subject):
    for earlier in history:
        project.git("commit", "-q", "--allow-empty", "-m", earlier)
    assert message(project) == f"{subject}\n\nSwarm-Task: K-1\n"


@pytest.mark.parametrize(
    ("name", "config", "subject"),
    [
        ("package.json", '{"commitlint": {"extends": ["@commitlint/config-conventional"]}}', "fix: fix the parser"),
        (".commitlintrc.yml", "rules:\n  type-enum:\n  - 2\n  - always\n  - - new\n    - bug\n", "bug: fix the parser"),
        (
            "commitlint.config.js",
            "export default {extends: ['@commitlint/config-conventional'], rules: {"
            "'scope-empty': [2, 'never'], 'scope-enum': [2, 'always', ['core', 'cli']]}}",
            "fix(cli): fix the parser",
        ),
    ],
)
def test_a_commitlint_config_is_followed(project, name, config, subject):
    project.commit({name: config})
    assert message(project).startswith(f"{subject}\n")


def test_a_template_is_filled_with_plain_text(project):
    draft = MessageDraft("Use {summary} and $(x)", "Done.", tasks=("K-1",))
    expected = "K-1 | Use {summary} and $(x)\n\nDone.\n\nSwarm-Task: K-1\n"
    assert message(project, draft, "{task} | {{ title }}") == expected
    with pytest.raises(SwarmError, match="has no value for"):
        message(project, draft, "{titel}")


def test_every_commit_passes_the_hook(project, attempt, install_hook):
    install_hook(project.root / ".git/hooks", "commit-msg", CONVENTIONAL)
    one = attempt("touch one", scope="one", title="Add one")
    two = attempt("touch two; git add two; git commit -qnm 'Add two'", scope="two")
    own = attempt("touch a; git add a; git commit -qm 'fix: my own words'")
    parents = [Parent(scope=result.scope, commit=result.commit) for result in (one, two)]
    moved = attempt(
        "false", parents=parents, work=Work(start=own.start, commit=own.commit, state="finished"), remote=None
    )
    subjects = set(project.git("log", "--format=%s", f"main..{moved.commit}").splitlines())
    assert subjects == {"feat: add one", "feat: add two", "Merge branch 'swarm/r/two'", "fix: my own words"}


def test_a_hook_that_nothing_satisfies_is_quoted_to_the_agent(project, attempt, retry, install_hook):
    install_hook(project.root / ".git/hooks", "commit-msg", 'grep -q please "$1" || { echo "Say please"; exit 1; }')
    failed = attempt("touch a")
    assert (failed.failure, "Say please" in failed.output, "commit_message" in failed.error) == ("commit", True, True)
    assert retry(failed, "git commit -qm 'Take it, please'").status == "done"


def test_a_hook_that_reformats_costs_no_attempt_and_one_that_objects_does(project, attempt, install_hook):
    trim = "! grep -q TODO a || exit 1; grep -q ' $' a || exit 0; tr -d ' ' < a > b; mv b a; exit 1"
    install_hook(project.root / ".git/hooks", "pre-commit", trim)
    result = attempt("echo 'x  ' > a")
    assert project.git("cat-file", "-s", f"{result.commit}:a") == "2"
    assert attempt("echo TODO > a").failure == "commit"


OWN_COMMITS = """touch a; git add a
git commit -qs -m 'Add a' -m 'Shelves need it.' -m 'BREAKING CHANGE: b is gone' -m 'Change-Id: I1'
touch b; git add b
git commit -qs -m 'Test a' -m 'Fixes #7' -m 'Co-authored-by: Ada <ada@example.com>' -m 'Change-Id: I2'
touch left-over; echo 'All done.'"""
IN_THE_QUEUE = {"step": "work", "tasks": ("K-1",), "title": "Do a"}


def message_of(project, result, format="%B"):
    return project.git("log", "-1", f"--format={format}", result.commit).strip()


def test_a_squash_keeps_the_agents_message_with_trailers_that_git_reads(project, attempt):
    result = attempt(OWN_COMMITS, **IN_THE_QUEUE)
    prose = "Add a\n\nShelves need it.\n\n* Test a\n\nBREAKING CHANGE: b is gone\n\nFixes #7"
    trailers = message_of(project, result, "%(trailers:only)")
    assert message_of(project, result) == f"{prose}\n\n{trailers}"
    keys = [line.partition(":")[0] for line in trailers.splitlines()]
    assert keys == ["Change-Id", "Signed-off-by", "Co-authored-by", "Swarm-Scope", "Swarm-Task"]


@pytest.mark.parametrize("resolve", ["echo both > a", "echo both > a; git commit -qam 'Add a'"])
@pytest.mark.parametrize("is_interrupted", [False, True])
def test_the_message_survives_a_merge_retry(project, attempt, resolve, is_interrupted):
    first = attempt(OWN_COMMITS.replace("touch a", "echo mine > a"), **IN_THE_QUEUE)
    project.commit({"a": "theirs\n"})
    work = Work(start=first.start, commit=first.commit)
    if is_interrupted:
        crashed = attempt(f"{resolve}; false", work=work, **IN_THE_QUEUE)
        work, resolve = Work(start=crashed.start, commit=crashed.commit), "true"
    retried = attempt(f"{resolve}; echo Resolved.", work=work, **IN_THE_QUEUE)
    assert (retried.status, message_of(project, retried)) == ("done", message_of(project, first))


def test_the_summary_is_the_body_where_the_agent_wrote_none(project, attempt):
    result = attempt("touch a; git add a; git commit -qsm 'Add a'; echo 'All done.'", **IN_THE_QUEUE)
    assert message_of(project, result).startswith("Add a\n\nAll done.\n\nSigned-off-by: ")


@pytest.mark.parametrize("step", ["whole", "work"])
def test_commands_that_a_message_only_quotes_do_nothing(project, attempt, step):
    script = """touch a; git add a; git commit -qm 'Explain [ci skip]' -m 'skip-checks: true'
        touch b; echo 'It writes "closes o/r#4" and [skip ci]. Fixes #12'"""
    text = "<!-- from https://example.com/o/r/issues/12, task #12 -->"
    result = attempt(script, step=step, title="Parse fixes #3", tasks=("#12",), text=text)
    log = project.git("log", "--format=%B", f"main..{result.commit}")
    assert all(words in log for words in ("(ci skip)", "closes (o/r#4)", "(skip ci)", "Fixes #12"))
    assert not any(words in log for words in ("[", "skip-checks", "fixes #3"))


def test_a_closing_line_that_the_agent_only_shows_closes_nothing(project, attempt):
    result = attempt("touch a; git add a; git commit -qm 'Add a' -m 'The template now reads:' -m 'Fixes #3'")
    assert message_of(project, result).endswith("Fixes (#3)")


def test_a_task_of_a_file_is_no_issue_whatever_its_name(project, attempt):
    assert "Fixes (#3)" in message_of(project, attempt("touch a; echo 'Fixes #3'", tasks=("#3",)))


def test_the_users_template_may_skip_ci(project):
    assert message(project, template="{title} [skip ci]").startswith("Fix the parser [skip ci]\n")
