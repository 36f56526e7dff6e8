"""What the headings and labels above a block say about it."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from swarm.backlog.draft import Reference
from swarm.backlog.headline import plain, read_headline
from swarm.backlog.status import heading_priority
from swarm.backlog.task import Status
from swarm.backlog.vocabulary import FIELD_NAMES, STATUS_WORDS, fold, phrases

_FILLER = re.compile(
    r"\b(?:v?\d\w*|recent|recently|already|previously|explicitly|intentionally|all|the|and|or|for|now|this|in|of|"
    r"tasks?|items?|work|features?|issues?|bugs?|stories|tickets?|ideas|backlog|list|log|week|sprint|session|so far|"
    r"taches|aufgaben|tareas|tarefas|deja|bereits|ya)\b"
)
_NEVER_TASKS = re.compile(
    r"definition (?:of|de) (?:done|ready|hecho|terminado|fini)|\bdod\b|(?:acceptance|success|exit|completion) criteria|"
    r"\bnon goals?\b|out of scope|not in scope|^(?:status |priority )?(?:legende?|leyenda|legenda)$|^(?:status )?key$|"
    r"^(?:task |item |entry )?(?:template|format)$|^quality gates?$|^(?:table of )?contents$|"
    r"hors perimetre|fuera de alcance"
)
_PROSE = phrases(
    "notes, note, notas, notizen, remarques, overview, summary, introduction, intro, about, "
    "background, context, purpose, "
    "scope, goal, goals, vision, references, links, resources, see also, glossary, changelog, history, release notes, "
    "releases, decisions, risks, assumptions, constraints, statistics, stats, progress, status, current state, "
    "current status, dependencies, usage, workflow, process, tech stack, stack, architecture, example, examples, "
    "contributing, license, priorities, requirements, relevant files, open questions, metrics, success metrics"
)
_PROSE_ANYWHERE = re.compile(
    r"\b(?:legend|conventions?|convenciones|konventionen|guidelines|principles|invariants|how to (?:use|read|work|add)|"
    r"how \w+ works?|ground rules|(?:agent|working) (?:rules|instructions|notes)|rules for|^rules|regles|regeln|reglas|"
    r"decisions? log|(?:suggested|recommended|execution|implementation) (?:\w+ )?(?:order|sequence|strategy)|"
    r"dependency (?:graph|order|map)|parallel (?:execution|examples?|opportunities)|(?:implementation|design) notes)\b"
)
_CHECKS = re.compile(
    r"\b(?:check\w*|verif\w+|validation|criteri\w+|gates?|review|final|sign off|test plan|notes?|done when|success|"
    r"prerequisites|completion|summary|progress)\b"
)
_ORDER = re.compile(r"\b(?:dependenc\w+|dependances|abhangigkeiten)\b")


@dataclass(frozen=True, slots=True)
class Context:
    section: tuple[str, ...] = ()
    status: Status | None = None
    status_is_firm: bool = False
    """The heading is the status and nothing else, as "Done" is."""
    holds: Literal["tasks", "prose", "no tasks"] = "tasks"
    """In prose, only a box or an id makes a task."""
    decided_by: str = ""
    priority: int = 0
    needs: tuple[Reference, ...] = ()
    preface: str = ""
    """What a parent task says to all of its subtasks."""
    is_checklist: bool = False
    is_about_order: bool = False

    def under(self, heading: str, *, is_title: bool = False, is_label: bool = False) -> "Context":
        """The context below a heading, or below a label such as "Non-goals:"."""
        headline = read_headline(heading.rstrip(": "))
        name = fold(re.sub(r"\([^()]*\)", "", heading))
        lead = _essence(re.split(r"\s[-–—/]\s|[:(]", headline.title)[0])
        section = self.section if is_label else (*self.section, plain(heading))
        below = replace(self, section=section)
        if status := section_status(heading):
            below = replace(
                below, status=status, status_is_firm=True, holds="tasks" if self.holds == "prose" else self.holds
            )
        elif headline.status:
            below = replace(below, status=headline.status, status_is_firm=False)
        if is_title:
            return below
        if self.holds != "no tasks":
            if _NEVER_TASKS.search(name) or FIELD_NAMES.get(lead) == "criteria":
                below = replace(below, holds="no tasks", decided_by=plain(heading))
            elif lead in _PROSE or fold(headline.title) in _PROSE or _PROSE_ANYWHERE.search(name):
                below = replace(below, holds="prose", decided_by=plain(heading))
        priority = heading_priority(heading)
        return replace(
            below,
            priority=self.priority if priority is None else priority,
            is_checklist=bool(_CHECKS.search(name)),
            is_about_order=self.is_about_order or bool(_ORDER.search(name)),
        )


def section_status(heading: str) -> Status | None:
    """For "Recently completed" and "Done (v2)", and not for "Complete the login"."""
    lead = re.split(r"\s[-–—]\s|[:(/]", heading.strip("*_ "))[0]
    for words in (fold(lead), _essence(lead)):
        if words in STATUS_WORDS:
            return STATUS_WORDS[words][0]
    return "done" if _essence(lead) in ("archive", "archiv", "archives") else None


def _essence(text: str) -> str:
    return " ".join(_FILLER.sub(" ", fold(text)).split())
