"""Turns all that a backlog says about order into edges between its tasks."""

import re
from collections.abc import Iterator, Sequence

from swarm.backlog.draft import Draft, Reading, Reference
from swarm.backlog.fields import field_name, prose_lines
from swarm.backlog.limits import check_limit
from swarm.backlog.lookup import ID, Directory
from swarm.backlog.scc import components
from swarm.backlog.task import mention

DEPENDS_ON = (
    "depends? on|depends upon|dependent on|blocked (?:by|on)|dépend de|bloquée? par|depende de|bloquead[oa] por|"
    "abhängig von|dipende da|afhankelijk van|zależy od|зависит от"
)
_AFTER = "requires|needs|after|(?:on hold|blocked|waits?) until|wait(?:s|ing) (?:for|on)|après|nach|después de|dopo"
_NAMED = rf"[*`\[]*(?:(?:tasks?|phases?|story) )?{ID}[*`\]]*(?![\w%])"
_PROSE = re.compile(
    rf"\b(?:(?P<plain>{DEPENDS_ON})|{_AFTER}):? "
    rf"(?P<names>{_NAMED}(?:(?:, and |, | and | et | und | y | to |[-–/+&]){_NAMED})*)",
    re.IGNORECASE,
)
_CUE = re.compile(r"d[eéi]pend|blo[cq]|abh|afh|zale|завис|requires|needs|after|until|wait|après|nach|despu|dopo")
_NOT_ITS_OWN = re.compile(
    rf"(?:\b(?:not|no longer|never|nor|pas|nicht|no|which|that)|n't|\b{ID}\W{{0,2}})(?: is| be)? $", re.I
)


class _Edges:
    def __init__(self, name: str, drafts: Sequence[Draft]) -> None:
        self._name = name
        self._tasks = {draft.task.id: draft.task for draft in drafts}
        self._weak: set[tuple[str, str]] = set()
        self._count = 0

    def add(self, later: Sequence[Draft], earlier: Sequence[Draft], reason: str, *, firm: bool) -> None:
        self._count += len(later) * len(earlier)
        check_limit(self._name, self._count, "dependencies")
        for task in (self._tasks[draft.task.id] for draft in later):
            for other in (self._tasks[draft.task.id] for draft in earlier):
                if firm:
                    self._weak.discard((task.id, other.id))
                    task.depends_on[other.id] = reason
                elif other is not task and other.id not in task.depends_on:
                    self._weak.add((task.id, other.id))
                    task.depends_on[other.id] = reason

    def untangle(self) -> None:
        """Only what was stated can be a cycle. Of the rest, the edges against the file's order give way first."""
        position = {name: number for number, name in enumerate(self._tasks)}
        for backward_too in (False, True) if self._weak else ():
            knots = components({name: task.depends_on for name, task in self._tasks.items()})
            knot_of = {name: number for number, knot in enumerate(knots) for name in knot}
            for name, other in self._weak:
                if knot_of[name] == knot_of[other] and (backward_too or position[other] > position[name]):
                    self._tasks[name].depends_on.pop(other, None)


def link_dependencies(reading: Reading, name: str) -> None:
    directory = Directory(reading.drafts)
    edges = _Edges(name, reading.drafts)
    for draft in reading.drafts:
        for reference in (*draft.needs, *_in_prose(draft)):
            for others, reason, firm in _resolve(directory, reference, draft, reading):
                edges.add([draft], others, reason, firm=firm)
        for reference in draft.blocks:
            for others, reason, _ in _resolve(directory, reference._replace(firm=False), draft, reading):
                edges.add(others, [draft], reason, firm=False)
    for subject, reference in reading.statements:
        # A task's own field counts for more than what a summary says of it.
        named = (draft for found in directory.find(subject, None) for draft in found.drafts)
        later = [draft for draft in named if not any(need.firm for need in draft.needs)]
        for others, reason, _ in _resolve(directory, reference, None, reading):
            edges.add(later, others, reason, firm=False)
    for later, earlier, reason in reading.implied:
        edges.add(later, earlier, reason, firm=False)
    edges.untangle()


def _resolve(
    directory: Directory, reference: Reference, draft: Draft | None, reading: Reading
) -> Iterator[tuple[Sequence[Draft], str, bool]]:
    for found in directory.find(reference.text, draft):
        words = found.words[:60]
        if not found.drafts:
            if draft and reference.firm and draft.task.status == "open":
                reading.warnings.append(
                    f"{mention(draft.task)} depends on {words!r}, which names no single task here, so that is ignored."
                )
        elif found.one_by_one:
            same = found.words == found.drafts[0].task.id
            yield found.drafts, reference.reason + ("" if same else f", as {words!r}"), reference.firm
        else:
            members = [member for member in found.drafts if member.task.status != "parked"]
            yield members, f"{reference.reason}, as part of {words!r}", False


def _in_prose(draft: Draft) -> Iterator[Reference]:
    """A phrase such as "blocked by", directly before an id. To mention an id is not to depend on it."""
    text = f"{draft.task.title}\n{draft.task.body[:20_000]}"
    for _, line in prose_lines(text.split("\n")) if _CUE.search(text.lower()) else ():
        if not _CUE.search(line.lower()) or field_name(line) in ("depends", "blocks", "needs", "verify"):
            continue
        for match in _PROSE.finditer(line):
            is_number = match["names"].lstrip("*`[")[0].isdigit()
            if is_number and not (match["plain"] and re.match(r"\s*(?:[).,;]|$)", line[match.end() :])):
                continue
            if not _NOT_ITS_OWN.search(line[max(0, match.start() - 30) : match.start()]):
                yield Reference(match["names"].replace("/", ", "), f"its text says {match[0][:60]!r}", False)
