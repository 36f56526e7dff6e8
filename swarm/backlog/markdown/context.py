"""What the headings and labels above a block say about it."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from swarm.backlog.draft import Reference
from swarm.backlog.headline import read_headline
from swarm.backlog.inline import plain
from swarm.backlog.status import heading_essence, heading_priority, section_status
from swarm.backlog.task import Status
from swarm.backlog.vocabulary import FIELD_NAMES, fold, phrases

Holds = Literal["tasks", "prose", "no tasks"]

# The patterns are for folded headings.
_NEVER_TASKS = re.compile(
    r"definition (?:of|de) (?:done|ready|hecho|terminado|fini)|\bdod\b|(?:acceptance|success|exit|completion) criteria|"
    r"\bnon goals?\b|out of scope|not in scope|^(?:status |priority )?(?:legende?|leyenda|legenda)$|^(?:status )?key$|"
    r"^(?:task |item |entry )?(?:template|format)$|^quality gates?$|^(?:table of )?contents$|"
    r"hors perimetre|fuera de alcance|非目标|不在范围|対象外|スコープ外|^(?:图例|凡例|범례|目录|目次|목차)$"
)
_PROSE = phrases(
    "overview, summary, introduction, intro, about, background, context, purpose, "
    "scope, goal, goals, vision, references, links, resources, see also, glossary, changelog, history, release notes, "
    "releases, decisions, risks, assumptions, constraints, statistics, stats, progress, status, current state, "
    "current status, dependencies, usage, workflow, process, tech stack, stack, architecture, example, examples, "
    "contributing, license, priorities, requirements, relevant files, open questions, metrics, success metrics, "
    "概述, 背景, 说明, 注意事项, 参考, 规则, 技术栈, 概要, 注意事項, ルール, 개요, 배경, 참고, 규칙"
)
_PROSE_ANYWHERE = re.compile(
    r"\b(?:legend|conventions?|convenciones|konventionen|guidelines|principles|invariants|how to (?:use|read|work|add)|"
    r"how \w+ works?|ground rules|(?:agent|working) (?:rules|instructions|notes)|rules for|^rules|regles|regeln|reglas|"
    r"decisions? log|(?:suggested|recommended|execution|implementation) (?:\w+ )?(?:order|sequence|strategy)|"
    r"dependency (?:graph|order|map)|parallel (?:execution|examples?|opportunities)|(?:implementation|design) notes)\b"
)
_DEPENDENCIES = re.compile(
    r"\b(?:dependenc\w+|dependances|abhangigkeiten|critical path)\b|依赖关系|依存関係|의존 ?관계"
)
_ORDER = re.compile(
    r"\b(?:suggested|recommended|proposed|execution|implementation|build|work|delivery|priority|merge) (?:\w+ )?"
    r"(?:order|ordering|sequence|sequencing)\b(?! (?:form|page|api|service|history))|"
    r"^(?:\d+ )?(?:order|ordering|sequence|sequencing)$|\border of (?:work|attack|execution|implementation|operations)|"
    r"\bordre (?:suggere|recommande|conseille|dexecution)|reihenfolge|\borden (?:sugerido|recomendado|de ejecucion)|"
    r"\bordem (?:sugerida|recomendada|de execucao)|(?:执行|实施|建议|推荐|开发)顺序|(?:実装|実行|推奨|着手)順|"
    r"(?:실행|구현|권장|작업) ?순서"
)


@dataclass(frozen=True, slots=True)
class Context:
    section: tuple[str, ...] = ()
    status: Status | None = None
    status_is_firm: bool = False
    """The heading is the status and nothing else, as "Done" is."""
    holds: Holds = "tasks"
    """In prose, only a box or an id makes a task."""
    decided_by: str = ""
    priority: int = 0
    needs: tuple[Reference, ...] = ()
    is_about_order: bool = False
    """Its sentences and arrows may say what depends on what."""
    order_heading: str = ""
    """The nearest heading, if it says that its list is the order in which to work."""

    @property
    def is_open(self) -> bool:
        return self.status in (None, "open")

    def under(self, heading: str, *, is_title: bool = False, is_label: bool = False) -> "Context":
        """The context below a heading, or below a label such as "Non-goals:"."""
        below = self._with_status(heading)
        if not is_label:
            below = replace(below, section=(*self.section, plain(heading)))
        if is_title:
            return below

        name = fold(re.sub(r"\([^()]*\)", "", heading))
        holds = _what_it_holds(heading, name)
        if holds != "tasks" and self.holds != "no tasks":
            below = replace(below, holds=holds, decided_by=plain(heading))
        priority = heading_priority(heading)
        if priority is not None:
            below = replace(below, priority=priority)
        order_heading = ""
        if _ORDER.search(name):
            order_heading = plain(heading)
        is_about_order = bool(_DEPENDENCIES.search(name) or _ORDER.search(name))
        return replace(below, is_about_order=self.is_about_order or is_about_order, order_heading=order_heading)

    def _with_status(self, heading: str) -> "Context":
        status = section_status(heading)
        if status:
            holds = self.holds
            if holds == "prose":  # "Done" under "Progress" lists tasks
                holds = "tasks"
            return replace(self, status=status, status_is_firm=True, holds=holds)
        marked = read_headline(heading.rstrip(": ")).status  # as in "Search ✅"
        if marked:
            return replace(self, status=marked, status_is_firm=False)
        return self


def _what_it_holds(heading: str, name: str) -> Holds:
    title = read_headline(heading.rstrip(": ")).title
    lead = heading_essence(re.split(r"\s[-–—/]\s|[:(：（]", title)[0])
    if _NEVER_TASKS.search(name) or FIELD_NAMES.get(lead) == "criteria":
        return "no tasks"
    if lead in _PROSE or fold(title) in _PROSE or FIELD_NAMES.get(lead) == "notes" or _PROSE_ANYWHERE.search(name):
        return "prose"
    return "tasks"
