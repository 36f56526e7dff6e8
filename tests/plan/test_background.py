import json

from swarm.plan.background import MAX_BACKGROUND
from swarm.plan.options import PlanOptions
from swarm.plan.planner import make_plan
from swarm.plan.scopefile import fingerprint
from swarm.settings.model import Settings
from swarm_runner.locations import find_repository

BACKLOG = """# Harbour

Depths are in metres.

## Quays

The old quay is listed.

- [ ] H-1: Moor boats
  - Files: `quay.py` and its tests
- [ ] H-2: Paint bollards

## Sea

Storms come from the west.

- [ ] H-3: Tide table

## Changelog

- Dredged in May

## Definition of done

- [ ] The harbour master agrees
"""


def plan_of(project, files):
    project.commit({"port/quay.py": "", **files})
    options = PlanOptions(str(project.root / next(iter(files))))
    return make_plan(find_repository(project.root), Settings(), options)


def test_a_scope_holds_what_was_written_for_it_and_no_more(project):
    text = plan_of(project, {"specs/port/tasks.md": BACKLOG, "specs/port/design.md": ""}).texts["h-1"]
    wanted = ["harbour master agrees", "old quay is listed", "in metres", "- specs/port/design.md"]
    assert [part for part in wanted if part not in text] == []
    assert [part for part in ("Paint bollards", "Storms", "Dredged", str(project.root)) if part in text] == []


def test_background_and_a_resolved_zone_do_not_make_finished_work_new(project):
    released = """---
version: 1
id: h-1
title: Moor boats
tasks: [H-1]
zone: [quay.py]
zone_kind: declared
depends_on: []
after: []
---

# Moor boats

<!-- from b.md:9, task H-1, under Harbour > Quays -->

- Files: `quay.py` and its tests
"""
    plan = plan_of(project, {"b.md": BACKLOG})
    assert "port/quay.py" in plan.scopes[0].zone and plan.scopes[0].zone_kind == "inferred"
    assert fingerprint(plan.texts["h-1"]) == fingerprint(released)
    assert fingerprint(plan.texts["h-1"] + "Use a bowline.\n") != fingerprint(released)


def test_too_much_background_is_cut_and_the_rules_stay(project):
    chapters = "".join(f"## Chapter {n}\n\n```\n{'Waves. ' * 900}\n```\n\n" for n in range(9))
    text = plan_of(project, {"b.md": f"{chapters}## Work\n- [ ] H-1: Moor\n## Rules\nNo anchors.\n"}).texts["h-1"]
    assert len(text) < MAX_BACKGROUND + 1000
    assert "No anchors" in text and "The whole text is in b.md" in text
    assert text.count("```") % 2 == 0


def test_a_records_comments_and_its_files_description_are_background(project):
    issue = {"id": "H-1", "title": "Moor", "comments": [{"author": "sam", "text": "Use the north side."}]}
    text = plan_of(project, {"b.json": json.dumps({"about": "A small tidal harbour", "issues": [issue]})}).texts["h-1"]
    assert "Use the north side." in text and "A small tidal harbour" in text
