"""The flags that several commands share. Most override a setting."""

from typing import Annotated

import typer

from swarm.cli.completion import scope_ids

# The headings in a command's help. They come in the order of their first flags.
WHICH_TASKS = "Which tasks"
LIMITS = "Limits"
CHECKS = "Checks"
BRANCHES = "Branches"

Agents = Annotated[int | None, typer.Option(metavar="N", help="How many agents work at once. Default: 4.")]
Agent = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="The agent: claude, codex, pi, gemini, opencode, aider, copilot, qwen, or acp with --agent-cmd. "
        "Default: the one that is installed.",
    ),
]
AgentCmd = Annotated[
    str | None, typer.Option(metavar="CMD", help="Use any program as the agent. It reads its prompt on stdin.")
]
Model = Annotated[str | None, typer.Option(metavar="NAME", help="The model, by the name that the agent uses for it.")]
Verify = Annotated[str | None, typer.Option(metavar="CMD", help="A shell command that each branch has to pass.")]
Evidence = Annotated[
    str | None,
    typer.Option(
        metavar="off|report|require",
        help="Run verify on variations of each branch, to show whether tests check its change. "
        "`require` retries a weakly tested change once.",
        rich_help_panel=CHECKS,
    ),
]
KnownFailures = Annotated[
    bool,
    typer.Option(
        "--known-failures",
        help="Tolerate the tests that already fail on the base, and no others.",
        rich_help_panel=CHECKS,
    ),
]
Reviewers = Annotated[
    list[str] | None,
    typer.Option(
        "--reviewer",
        metavar="ROLE",
        help="Have this role review each branch, and give its findings to the author. Can be repeated.",
        rich_help_panel=CHECKS,
    ),
]
Base = Annotated[
    str | None, typer.Option(metavar="REF", help="The commit to start from. Default: HEAD.", rich_help_panel=BRANCHES)
]
Retry = Annotated[
    int | None, typer.Option(metavar="N", help="The most attempts at each scope. Default: 2.", rich_help_panel=LIMITS)
]
Timeout = Annotated[
    str | None,
    typer.Option(
        metavar="TIME", help="The time limit for the agent, and for verify. Default: 30m.", rich_help_panel=LIMITS
    ),
]
Budget = Annotated[
    str | None,
    typer.Option(
        metavar="AMOUNT",
        help="The most that the run may spend: dollars (5) or tokens (2M), in all or each day (40/day).",
        rich_help_panel=LIMITS,
    ),
]
ScopeBudget = Annotated[
    str | None, typer.Option(metavar="AMOUNT", help="The most that one scope may spend.", rich_help_panel=LIMITS)
]
Sandbox = Annotated[
    bool, typer.Option("--sandbox", help="Confine agents, though the settings say otherwise.", rich_help_panel=CHECKS)
]
NoPush = Annotated[bool, typer.Option("--no-push", help="Keep the branches local.", rich_help_panel=BRANCHES)]
Detach = Annotated[bool, typer.Option("--detach", help="Run in the background, and return once it has started.")]
Tags = Annotated[str, typer.Option(metavar="A,B", help="This machine's tags. It takes work that needs no others.")]
Scope = Annotated[
    str,
    typer.Argument(
        metavar="SCOPE",
        help="A scope's id or the start of it, its branch, or one of its tasks.",
        autocompletion=scope_ids,
    ),
]

# How a backlog is read, for `plan` and `run`.
Format = Annotated[
    str | None,
    typer.Option(
        "--format", metavar="NAME", help="The backlog's format, if swarm guesses wrong.", rich_help_panel=WHICH_TASKS
    ),
]
Unit = Annotated[
    str | None,
    typer.Option(
        "--unit",
        metavar="NAME",
        help="What one task is in Markdown, or `agent` to have one read it.",
        rich_help_panel=WHICH_TASKS,
    ),
]
Label = Annotated[
    list[str] | None,
    typer.Option(
        "--label", metavar="LABEL", help="Only issues with this label. Can be repeated.", rich_help_panel=WHICH_TASKS
    ),
]
Only = Annotated[
    list[str] | None,
    typer.Option(
        "--only",
        metavar="IDS",
        help="Only these tasks: ids or globs, with commas between.",
        rich_help_panel=WHICH_TASKS,
    ),
]
Section = Annotated[
    list[str] | None,
    typer.Option(
        "--section", metavar="TEXT", help="Only tasks under this heading. Can be repeated.", rich_help_panel=WHICH_TASKS
    ),
]
Limit = Annotated[
    int | None,
    typer.Option("--limit", metavar="N", min=1, help="Only the first N open tasks.", rich_help_panel=WHICH_TASKS),
]
GroupBy = Annotated[
    str | None,
    typer.Option(
        "--group-by", metavar="section", help="Make one scope of each section's tasks.", rich_help_panel=WHICH_TASKS
    ),
]
Ordered = Annotated[
    bool, typer.Option("--ordered", help="Make each task depend on the one before it.", rich_help_panel=WHICH_TASKS)
]
Scout = Annotated[
    bool,
    typer.Option("--scout", help="Ask a read-only agent to propose the unknown zones.", rich_help_panel=WHICH_TASKS),
]


def switches(*, sandbox: bool = False, no_push: bool = False, known_failures: bool = False) -> dict[str, object]:
    """The settings that these flags change. A flag that is left out leaves its setting as the files have it."""
    changed: dict[str, object] = {}
    if sandbox:
        changed["sandbox"] = True
    if no_push:
        changed["push"] = False
    if known_failures:
        changed["known_failures"] = True
    return changed


def split_tags(tags: str) -> list[str]:
    return sorted({tag.strip() for tag in tags.split(",")} - {""})
