import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.dialects import read
from swarm.plan.graph import cycles


def edges(backlog):
    """Such as "B<A C<B", by the first letter of each title, or by its last word if that is one letter."""
    names = {task.id: task.title.partition(" (")[0].split()[-1][0] for task in backlog.tasks}
    return " ".join(f"{names[task.id]}<{names[other]}" for task in backlog.tasks for other in task.depends_on)


def sections(*headings):
    return "".join(f"## {heading}\n- [ ] Do {name}\n" for heading, name in zip(headings, "ABCD", strict=False))


TASKS = "- [ ] H-1: Do A\n- [ ] H-2: Do B\n- [ ] H-3: Do C\n\n"
ORDERS = {
    "phases": (sections("Phase 1: Quay", "🚢 Phase 2 - Boats", "Phase 10"), "B<A C<B"),
    "phases out of order": (sections("Milestone II", "Milestone I"), "A<B"),
    "short milestones": (sections("Current milestone: M1 - Quay", "M2: Boats"), "B<A"),
    "Chinese phases": (sections("第一阶段：码头", "第二阶段"), "B<A"),
    "phases under statuses": ("## In progress\n### Phase 1\n- [ ] A\n## Planned\n### Phase 2\n- [ ] B\n", "B<A"),
    "phases as labels": ("**Week 1:**\n- [ ] A\n\n**Week 2:**\n- [ ] B\n", "B<A"),
    "a phase beside another": (sections("Phase 1", "Phase 2 (in parallel with 1)", "Phase 3"), "C<A C<B"),
    "a phase with its own needs": (sections("Phase 1", "Phase 2", "Phase 3\nDepends on: Phase 1"), "B<A C<A"),
    "parts of a phase": (sections("Phase 1A", "Phase 1B\nDepends on: none", "Docs\nDepends on: Phase 1B"), "C<B"),
    "a phase in parts": (sections("Phase 1A", "Phase 1B", "Docs\nDepends on: Phase 1"), "B<A C<A C<B"),
    "a phase that needs nothing": (sections("Phase 1", "Phase 2\nDepends on: none"), ""),
    "a finished phase between": ("## Phase 1\n- [ ] A\n## Phase 2\n- [x] B\n## Phase 3\n- [ ] C\n", "B<A C<B C<A"),
    "a field against the phases": ("## Phase 1\n- [ ] Do A (depends on Do B)\n## Phase 2\n- [ ] Do B\n", "A<B"),
    "a phase column": ("| Task | Phase | Status |\n|-|-|-|\n| A | 2 | todo |\n| B | 1 | todo |\n", "A<B"),
    "topics": (sections("1. Quays", "2. Moon phase 3", "Track 3", "Stage lighting"), ""),
    "steps with details": ("## Step 1: Do A\n- one\n- two\n## Step 2: Do B\n- three\n", "B<A"),
    "numbered steps": ("## Steps\n1. [ ] A\n2. [ ] B\n", "B<A"),
    "a ranked list": ("## Next steps\n1. [ ] A\n2. [ ] B\n", ""),
    "a request": ("Work through these in order.\n\n" + TASKS, "B<A C<B"),
    "no request": ("Do these in order to ship. You need not do them in order.\n\n" + TASKS, ""),
    "a suggested order": (TASKS + "## Recommended order\n1. H-3 - before H-2 breaks\n2. H-1, Do B\n", "A<C B<C"),
    "a table of waves": (TASKS + "## Execution order\n| Wave | What |\n|-|-|\n| 1 | H-2 |\n| 2 | H-1 |\n", "A<B"),
    "arrows": (TASKS + "Order: H-3 -> H-1 → H-2. Then Do C → Do B is about boats.\n", "A<C B<A"),
    "a drawing": (TASKS + '```mermaid\ngraph TD\n x["H-1: quay"] --> y[H-2] & z(H-3)\n```\n', "B<A C<A"),
    "a number": ("1. [ ] Do A\n2. [ ] Do B (after 1)\n3. [ ] Retry C (gives up after 2 tries)\n", "B<A"),
    "a shortened title": ("- [ ] Build a tide table A\n- [ ] Do B\n  Start once the tide table is done.\n", "B<A"),
    "a title in passing": ("- [ ] Log in A\n- [ ] Go home after log in B\n", ""),
    "versions": (sections("v0.9", "v0.10 (soon)", "v2 API"), "B<A"),
    "one word of a title": ("- [ ] Print the almanac A\n- [ ] Do B (after the almanac)\n", "B<A"),
    "another backlog": ("## Task 1: Do A\nDepends on: billing/Task 2\n## Task 2: Do B\n", ""),
}


@pytest.mark.parametrize("kind", ORDERS)
def test_the_order_that_the_author_meant_becomes_edges(tmp_path, kind):
    text, expected = ORDERS[kind]
    assert edges(read(tmp_path, text)) == expected


KIRO = "- [ ] 1. Do A\n- [ ]* 2. Test B\n- [ ] 3. Checkpoint C\n- [ ] 4. Do D\n- [ ] 5. Do E\n"
NUMBERED = "## 1. Quay\n- [ ] 1.1 Do A\n- [ ] 1.2 Do B\n## 2. Boats\n- [ ] 2.1 Do C\n"


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        (".kiro/specs/x/tasks.md", KIRO, "B<A C<A D<A E<D"),
        (".kiro/specs/x/tasks.md", KIRO + '\n{"waves": [{"tasks": ["1", "4"]}, {"tasks": ["5"]}]}', "B<A C<A E<A E<D"),
        (
            ".kiro/specs/x/tasks.md",
            "- [ ] 1. Do A\n  - _Requirements: 1_\n- [ ] 1.1 Test B\n- [ pl] 2. Do C\n",
            "B<A C<B",
        ),
        ("openspec/changes/x/tasks.md", NUMBERED, "C<A C<B"),
        ("TODO.md", NUMBERED, ""),
        ("plan.json", '{"phases": [{"tasks": [{"title": "A"}]}, {"tasks": [{"title": "B"}]}]}', "B<A"),
    ],
)
def test_a_tools_own_order_becomes_edges(tmp_path, name, text, expected):
    assert edges(read(tmp_path, text, name)) == expected


def test_an_order_that_names_no_task_is_pointed_out(tmp_path):
    warning, _ = read(tmp_path, TASKS + "## Suggested order\n1. The easy ones\n2. The rest\n").warnings
    assert "'Suggested order' (line 6) is not followed" in warning


def test_a_step_that_is_passed_over_is_pointed_out(tmp_path):
    backlog = read(tmp_path, "## Steps\n1. [ ] Do A\n2. [ ] Do B (in review)\n3. [ ] Do C\n")
    assert edges(backlog) == "C<A"
    assert "(line 3) is in review, so the tasks that come after it start without" in backlog.warnings[0]


ids = st.integers(1, 5).map("H-{}".format)


@given(st.lists(st.tuples(st.integers(1, 3), ids), min_size=5, max_size=5), st.lists(ids), st.lists(ids))
def test_orders_that_contradict_each_other_never_make_a_cycle(tmp_path_factory, tasks, arrows, suggested):
    text = "Order: " + " → ".join(arrows) + "\n"
    for number, (phase, other) in enumerate(tasks, 1):
        text += f"## Phase {phase}\n- [ ] H-{number}: Work (after {other})\n"
    text += "## Suggested order\n" + "".join(f"1. {name}\n" for name in suggested)
    backlog = read(tmp_path_factory.getbasetemp(), text)
    assert cycles({task.id: task.depends_on for task in backlog.tasks}) == []
