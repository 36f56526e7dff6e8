"""An invented backlog in each dialect, with how it is to be read.

A reading names each task by its id, or by its title where it has none. "x " marks a finished task, "- " a parked one,
and "<" comes before its dependencies.
"""

# ruff: noqa: E501

import json

from swarm.backlog.reading import read_backlog

TASK_MASTER = [
    {"id": 1, "title": "Moor boats", "status": "done", "dependencies": [], "subtasks": []},
    {"id": 2, "title": "Tide table", "status": "pending", "dependencies": [1], "subtasks": []},
    {"id": 3, "title": "Fuel dock", "status": "in-progress", "dependencies": [2], "subtasks": []},
]
BEADS = [
    {"id": "port-a1", "title": "Tide table", "status": "open", "priority": 1},
    {
        "id": "port-b2",
        "title": "Fuel dock",
        "status": "open",
        "dependencies": [{"depends_on_id": "port-a1", "type": "blocks"}],
    },
    {
        "id": "port-c3",
        "title": "Berths",
        "status": "closed",
        "dependencies": [{"depends_on_id": "port-a1", "type": "related"}],
    },
]
STORIES = [
    {"id": "US-001", "title": "Tide table", "priority": 1, "passes": True},
    {"id": "US-002", "title": "Fuel dock", "priority": 2, "passes": False},
]

DIALECTS = {
    "boxes.md": (
        "## Soon\n- [x] Moor boats\n- [ ] **Tide table** `depends on Moor boats`\n  - [ ] Parse the almanac\n"
        "- [] Fuel dock\n\n## Parked\n- [ ] Ferry line\n",
        ["x Moor boats", "Tide table < Moor boats", "Fuel dock", "- Ferry line"],
    ),
    "markers.md": (
        "1. [ ] H-1: Moor boats\n\n+ [ ] H-2: Tide table\n\n- [2026-01-29] a note\n",
        ["H-1", "H-2"],
    ),
    "numbers.md": ("Soon:\n5. Moor boats\n6. Tide table\n", ["Moor boats", "Tide table"]),
    "code.md": (
        "- [ ] H-1: Moor boats\n\nText.\n\n    - [ ] H-2: indented\n\n```\n- [ ] H-3: fenced\n```\n~~~\n- [ ] H-4: tilde\n~~~\n"
        "<!--\n- [ ] H-5: comment\n-->\n",
        ["H-1"],
    ),
    "tildes.md": ("- ~Moor boats~\n- ~/tides,~/fuel\n", ["x ~Moor boats~", "~/tides,~/fuel"]),
    "untitled.md": ("## H-1:\nMoor the boats.\n## H-2\nPrint the tides.\n", ["H-1", "H-2"]),
    "long.md": (
        "- H-1: Moor the boats that come in after dark at the outer quay, and not at the fuel dock.\n  See the chart\n",
        ["H-1"],
    ),
    "no-status.md": ("| ID | Task |\n|-|-|\n| H-1 | S3 upload |\n| H-2 | Tide table |\n", ["H-1", "H-2"]),
    "flag-word.md": ("| ID | Task |\n|-|-|\n| H-1 | S3 DONE: parse that flag |\n", ["H-1"]),
    "ticked-field.md": ("- Files: tides.py ✅\n- Tide table\n", ["Tide table"]),
    "prefixes.md": ("- DONE: Moor boats\n- TODO: Tide table\n", ["x Moor boats", "Tide table"]),
    "heredoc.md": (
        "- [ ] H-1: Open a request\n  - Do: `cat <<'EOF'\n## Test plan\n- [ ] It passes\nEOF`\n- [ ] H-2: Tide table\n",
        ["H-1", "H-2"],
    ),
    "archive.md": (
        "| ID | Task | Status |\n|-|-|-|\n| H-1 | Moor | todo |\n| H-2 | Fuel | todo |\n| H-3 | Dredge | todo |\n"
        "| H-4 | Paint | todo |\n## The first year\n| ID | Task |\n|-|-|\n| H-0 | Quay |\n",
        ["H-1", "H-2", "H-3", "H-4"],
    ),
    "headings.md": (
        "# Harbour\n## Epic: quays\n### H-1 Moor boats\n- Status: Done.\n### H-2 Tide table\n- Status: Open.\n"
        "- Depends on: H-1.\n\n**Acceptance criteria**\n- [ ] Shows today\n### [H-3] ~~Fuel dock~~ ✅\n- Status: Open.\n"
        "### H-4 What the fee depends on\nSee H-2 and requirement 4.3.\n## Suggested order\n1. H-2\n2. H-4\n",
        ["x H-1", "H-2 < H-1", "x H-3", "H-4 < H-2"],
    ),
    "table.md": (
        "| ID | Task | Needs | Status |\n|---|---|---|---|\n| H-1 | Moor boats | - | ✅ done, see the log |\n"
        "| H-2 | Tide table | none | `doing` |\n| H-3 | Fuel dock | H-1 to H-2 | blocked |\n| H-4 | Manual | all | todo |\n\n"
        "## Legend\n| Status | Meaning |\n|---|---|\n| todo | Not begun |\n\n## Final check\n- [ ] All rows are done\n",
        ["x H-1", "H-2", "H-3 < H-1 H-2", "H-4 < H-1 H-2 H-3"],
    ),
    "bullets.md": (
        "Harbour\n=======\n* lights stay on at dawn\n* [COMPLETED] moor boats\n\nTODO: remember the last berth\n\n"
        "Non-goals\n=========\n* a ferry line\n",
        ["lights stay on at dawn", "x moor boats", "remember the last berth"],
    ),
    "quoted.md": (
        "- [ ] H-1: Render `[x]` and `~~text~~` as typed\n- [ ] H-2: Link the [✅ checklist](list.md)\n\n"
        "## Done\n- H-3: Moor boats\n",
        ["H-1", "H-2", "x H-3"],
    ),
    "spanish.md": (
        "### T-1 Amarrar barcos\n- Estado: Hecho\n### T-2 Tabla de mareas\n- Estado: Pendiente\n- Depende de: T-1\n",
        ["x T-1", "T-2 < T-1"],
    ),
    "german.md": (
        "| Nr | Aufgabe | Status | Abhängig von |\n|---|---|---|\n| A1 | Boote | erledigt | |\n| A2 | Gezeiten | offen | A1 |\n",
        ["x A1", "A2 < A1"],
    ),
    "spec-kit.md": (
        "## Phase 1: Setup\n- [x] T001 Create the project\n## Phase 2: User Story 1 - Tides (Priority: P1)\n"
        "- [ ] T002 [P] [US1] Add the model in src/tide.py\n- [ ] T003 [P] [US1] Add the view in src/view.py\n"
        "- [ ] T004 [US1] Wire both in src/app.py\n",
        ["x T001", "T002 < T001", "T003 < T001", "T004 < T002 T003"],
    ),
    "kiro.md": (
        "# Implementation Plan\n- [ ] 1. Tides\n- [x] 1.1 Parse the almanac\n  - _Requirements: 2.1, 4.3_\n"
        "- [ ] 1.2 Draw the curve\n\n\n  - In src/curve.ts\n  - _Requirements: 1.1_\n",
        ["x 1.1", "1.2 < 1.1"],
    ),
    "openspec.md": (
        "## 1. Tides\n- [x] 1.1 Parse the almanac\n- [ ] 1.2 Draw the curve\n## 2. Fuel\n- [ ] 2.1 Price a litre\n",
        ["x 1.1", "1.2", "2.1"],
    ),
    "tasks.json": (json.dumps({"master": {"tasks": TASK_MASTER}}, indent=2), ["x 1", "2 < 1", "3 < 2"]),
    "issues.jsonl": ("\n".join(map(json.dumps, BEADS)), ["port-a1", "port-b2 < port-a1", "x port-c3"]),
    "prd.json": (json.dumps({"userStories": STORIES}, indent=1), ["x US-001", "US-002 < US-001"]),
    "tasks.yaml": (
        "tasks:\n  # First\n  - title: Tide table\n    completed: false\n    parallel_group: 1\n"
        '  - title: "Fuel dock"\n    completed: false\n    parallel_group: 2\n',
        ["Tide table", "Fuel dock < Tide table"],
    ),
    "export.csv": (
        'Issue key;Summary;Status;Blocked by\nH-1;Moor boats;Done;\nH-2;"Tides; high\nand low";To Do;H-1\n',
        ["x H-1", "H-2 < H-1"],
    ),
    "tides.plan.md": (
        "---\nname: Tides\ntodos:\n  - id: almanac\n    content: Parse the almanac\n    status: completed\n"
        "  - id: curve\n    content: Draw the curve\n    status: pending\n  - id: ferry\n    content: Add a ferry\n    status: cancelled\n"
        "  - id: print\n    content: Print it\n    status: in_progress\n---\n# Tides\n- Heights are in metres\n",
        ["x almanac", "curve < almanac", "- ferry", "print < curve"],
    ),
    "sprint-status.yaml": (
        "development_status:\n  epic-1: in-progress\n  1-1-moor-boats: done\n  1-2-fuel-dock: review\n"
        "  1-3-tide-table: ready-for-dev\n  epic-1-retrospective: optional\n  2-1-ferry-line: backlog\n",
        ["x Moor boats", "- Fuel dock", "Tide table < Moor boats", "Ferry line < Tide table"],
    ),
    "story.md": (
        "# Story 1.3: Tide table\n\n## Status\n\nApproved\n\n## Tasks / Subtasks\n- [ ] Parse the almanac\n- [ ] Draw the curve\n",
        ["1.3"],
    ),
    "harbour.org": (
        "#+TODO: TODO(t) BUSY | SHIPPED KILLED\n* Quays\n:PROPERTIES:\n:ORDERED: t\n:END:\n** SHIPPED Moor boats\n"
        "** BUSY [#A] Tide table :sea:\n- In metres\n** CANCELLED Ferry line\n** TODO Fuel dock\n* Notes\n** The old quay\n",
        ["x Moor boats", "Tide table < Moor boats", "- Ferry line", "Fuel dock < Tide table"],
    ),
    "todo.txt": (
        "x 2026-01-02 Moor boats +quay\n(B) 2026-01-01 Tide table @desk id:t1\nxenon Lamps due:2026-05-01 dep:t1\n",
        ["x Moor boats", "t1", "xenon Lamps < t1"],
    ),
    "chinese.md": (
        "### H-1 系泊\n- 状态：已完成\n### H-2 潮汐表\n- 状态：未完成\n### H-3 加油\n- 状态：进行中\n- 依赖：H-1、H-2\n### H-4 渡轮（已取消）\n",
        ["x H-1", "H-2", "H-3 < H-1 H-2", "- H-4"],
    ),
    "japanese.md": (
        "| 番号 | タスク | 状態 |\n|---|---|---|\n| H-1 | 係留 | 対応済み |\n| H-2 | 潮見表 | 未着手 |\n| H-3 | 給油 | レビュー中 |\n",
        ["x H-1", "H-2", "- H-3"],
    ),
    "korean.md": (
        "## 1단계\n### H-1 계류\n- 상태: 완료\n### H-2 조석표\n- 상태: 진행 중\n## 2단계\n### H-3 급유\n- 상태: 미완료\n### H-4 여객선\n- 상태: 보류\n",
        ["x H-1", "H-2", "H-3 < H-1 H-2", "- H-4"],
    ),
    "coloured.md": (
        "\x1b[32m- [x] H-1: Moor boats\x1b[0m\n- [\x1b[2m \x1b[0m] \x1b[1mH-2\x1b[0m: Tide table\x1b[0m\n",
        ["x H-1", "H-2"],
    ),
    "port-7 - Fuel.md": (
        "---\nid: PORT-7\ntitle: Fuel dock\nstatus: To Do\ndependencies: []\n---\n## Acceptance Criteria\n- [ ] #1 It pumps\n",
        ["PORT-7"],
    ),
}  # fmt: skip


def read(folder, text, name="backlog.md", **options):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_backlog(str(path), **options)


def reading_of(backlog, text):
    names = {task.id: task.id if task.id in text else task.title for task in backlog.tasks}
    marks = {"open": "", "done": "x ", "parked": "- "}
    return [
        marks[task.status] + names[task.id] + " < " * bool(task.depends_on) + " ".join(map(names.get, task.depends_on))
        for task in backlog.tasks
    ]
