"""Reads a backlog from wherever it is kept. A reader is imported only when its format is met."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path

from swarm.backlog.dependencies import link_dependencies
from swarm.backlog.document import Document
from swarm.backlog.draft import Reading
from swarm.backlog.identity import settle_ids
from swarm.backlog.limits import check_limit
from swarm.backlog.task import Backlog, Omission, mention
from swarm.text import SIZE_LIMIT, read_bytes, within_limit
from swarm_runner.errors import SwarmError

_MARKDOWN = ("markdown", "spec-kit", "kiro", "openspec")
_RECORDS = ("taskmaster", "beads", "ralph", "ralphy", "json", "yaml")
FORMATS = (*_MARKDOWN, "backlog.md", *_RECORDS, "csv")
UNITS = ("checkbox", "heading", "table", "bullet", "line")

_SYNTAX_OF_SUFFIX = {
    **dict.fromkeys((".json", ".jsonl", ".ndjson", ".jsonc"), "json"),
    **dict.fromkeys((".yaml", ".yml"), "yaml"),
    **dict.fromkeys((".csv", ".tsv"), "csv"),
    **dict.fromkeys((".md", ".markdown", ".mdx"), "markdown"),
}
_IN_A_FOLDER = ("tasks.md", "issues.jsonl", "tasks.json", "tasks/tasks.json", "prd.json", "backlog/tasks", "tasks")
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*["}]|\s*\[\s*\]\s*\Z')
_YAML = re.compile(
    r"^(?:tasks|userStories):[ \t]*\n(?:\s*#.*\n)*\s*- +\w+:|\A(?:---\n)?- +(?:title|id):.*\n +\w+:", re.M
)
_WRITTEN_IN_ORDER = ("ralph", "kiro")


def read_backlog(
    source: str, *, format: str | None = None, unit: str | None = None, labels: Sequence[str] = ()
) -> Backlog:
    """`source` is a file, a folder, "-" for standard input, or "github:" with an optional OWNER/REPO."""
    reading = read_drafts(source, format, unit, labels)
    link_dependencies(reading, source)
    tasks = [draft.task for draft in reading.drafts]
    remarks = [f"{mention(draft.task)} {remark}." for draft in reading.drafts for remark in draft.remarks]
    backlog = Backlog(source, reading.format, reading.description, tasks, reading.warnings + remarks, reading.omissions)
    if labels and reading.format != "github":
        _keep_labelled(backlog, labels)
    backlog.is_sequence = reading.format in _WRITTEN_IN_ORDER
    return backlog


def read_drafts(source: str, format: str | None, unit: str | None, labels: Sequence[str] = ()) -> Reading:
    """The tasks with their ids and their places, and without their dependencies."""
    format = _chosen(format, FORMATS, "--format")
    unit = _chosen(unit, UNITS, "--unit")
    if source.startswith("github:"):
        from swarm.backlog.structured.github import read_issues

        reading = read_issues(source, labels)
    elif source == "-":
        reading = _read_document(Document(_standard_input(), "standard input"), format, unit)
    elif (path := _find(source)).is_dir():
        from swarm.backlog.structured.folder import read_folder

        reading = read_folder(path)
    else:
        reading = _read_document(Document(read_bytes(path), str(path)), format, unit)
    if unit and reading.format not in _MARKDOWN:
        raise SwarmError(f"--unit is for Markdown, and {source} is read as {reading.description}: leave it out.")
    check_limit(source, len(reading.drafts), "tasks")
    settle_ids(reading)
    return reading


def _read_document(document: Document, format: str | None, unit: str | None) -> Reading:
    syntax = _syntax(document, format)
    if syntax == "markdown":
        from swarm.backlog.markdown.reader import read_markdown

        reading = read_markdown(document, format, unit)
    elif syntax == "csv":
        from swarm.backlog.structured.spreadsheet import read_spreadsheet

        reading = read_spreadsheet(document)
    elif syntax == "backlog.md":
        from swarm.backlog.structured.folder import task_file

        draft, _ = task_file(document)
        reading = Reading("backlog.md", "one task with front matter", [draft] if draft else [])
    else:
        from swarm.backlog.structured.tools import read_records
        from swarm.backlog.structured.trees import read_json, read_yaml

        values = read_json(document) if syntax == "json" else [read_yaml(document) or []]
        reading = read_records(document, values, format, syntax)
    if document.encoding != "utf-8":
        is_known = document.encoding.startswith("utf")
        reading.description += f", in {document.encoding.upper()}{'' if is_known else ' (a guess)'}"
    return reading


def _chosen(name: str | None, choices: Sequence[str], option: str) -> str | None:
    if name is None:
        return None
    spellings = {re.sub(r"\W", "", choice): choice for choice in choices}
    spelled = re.sub(r"[\W_]", "", name.lower())
    for attempt in (spelled, spelled.removesuffix("s"), spelled.removesuffix("es")):
        if attempt in spellings:
            return spellings[attempt]
    raise SwarmError(f"{option} cannot be {name!r}: write one of {', '.join(choices)}.")


def _standard_input() -> bytes:
    if sys.stdin is None or sys.stdin.isatty():
        raise SwarmError("Standard input holds no backlog: pipe one in, or name a file.")
    return within_limit(sys.stdin.buffer.read(SIZE_LIMIT + 1), "Standard input")


def _find(source: str) -> Path:
    """A tool's folder stands for the backlog in it."""
    try:
        path = Path(source).expanduser()
        return next((path / name for name in _IN_A_FOLDER if (path / name).exists()), path)
    except (OSError, RuntimeError) as error:
        raise SwarmError(f"Cannot read {source[:200]}: {getattr(error, 'strerror', error)}.") from None


def _syntax(document: Document, format: str | None) -> str:
    text = document.text
    if format in _RECORDS:
        is_json = format == "json" or (format != "yaml" and text.lstrip().startswith(("{", "[")))
        return "json" if is_json else "yaml"
    if format:
        return "markdown" if format in _MARKDOWN else format
    syntax = _SYNTAX_OF_SUFFIX.get(Path(document.name).suffix.lower())
    if syntax in ("markdown", None) and text.startswith("---\n"):
        front = text[3:5000].partition("\n---")[0]
        if all(f"\n{key}:" in front for key in ("id", "title", "status")):
            return "backlog.md"
    if syntax:
        return syntax
    if _JSON.match(text):
        return "json"
    if _YAML.search(text[:5000]):
        return "yaml"
    from swarm.backlog.structured.spreadsheet import find_header

    header = find_header(document)
    return (
        "csv"
        if header and header[0] != "|" and header[2] > 1 and not re.search(r"(?m)^[-*#]+ ", text[:300])
        else "markdown"
    )


def _keep_labelled(backlog: Backlog, labels: Sequence[str]) -> None:
    wanted = {label.strip().casefold() for text in labels for label in text.split(",")}
    kept = {task.id: task for task in backlog.tasks if wanted <= set(map(str.casefold, task.labels + task.tags))}
    if not kept:
        raise SwarmError(f"No task of {backlog.source} has the label {' and '.join(sorted(wanted))}: check --label.")
    unfinished = {task.id for task in backlog.tasks if task.status != "done"}
    backlog.omissions += (
        Omission(task.line, task.title, "--label leaves it out") for task in backlog.tasks if task.id not in kept
    )
    backlog.tasks = list(kept.values())
    for task in backlog.tasks:
        for name in [name for name in task.depends_on if name not in kept]:
            del task.depends_on[name]
            if name in unfinished and task.status == "open":
                backlog.warnings.append(
                    f"{mention(task)} will start without {name}, which it depends on: not labelled."
                )
