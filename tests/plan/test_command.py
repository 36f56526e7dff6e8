import shutil
from pathlib import Path

from support.runs import backlog
from swarm.plan.folder import load_plan
from swarm.plan.staleness import backlog_changed

SOURCE = Path(__file__).parents[2]


def scopes(plan):
    return {scope["id"]: scope for scope in plan["scopes"]}


def test_the_scopes_folder_is_what_the_example_backlog_gives(project):
    """To bring it up to date, copy `scopes/` from the project that this test leaves behind."""
    project.commit({"pantry/cli.py": "", "pantry/scale.py": "", "docs/index.md": ""})
    shutil.copytree(SOURCE / "examples", project.root / "examples")
    project.swarm("plan", "examples/backlog.md", "--out", "scopes")
    made, kept = ({file.name: file.read_text() for file in root.glob("scopes/*.md")} for root in (project.root, SOURCE))
    assert made == kept
    assert len(made) == 4


def test_a_cycle_is_printed(project):
    error = project.swarm("plan", backlog(project, "A-1; Depends on: B-1", "B-1; Depends on: A-1"), code=2).stderr
    assert "cycle" in error and error.lower().count("a-1") == 2


def test_planning_again_keeps_ids_and_edits(project):
    first = scopes(project.json("plan", "-", input="- [ ] 船を係留する\n- [ ] 燃料を補給する\n"))
    edited = Path(next(iter(first.values()))["file"])
    edited.write_text(edited.read_text() + "\nMine.\n")
    second = project.json("plan", "-", input="- [ ] New\n- [ ] 船を係留する\n  In detail.\n- [ ] 燃料を補給する\n")
    assert first.keys() < scopes(second).keys()
    assert "Mine." in edited.read_text()
    assert any(edited.name in warning for warning in second["warnings"])
    assert project.git("status", "--short") == ""


def test_tasks_are_selected_grouped_and_ordered(project):
    project.write({"b.md": "## Quay\n- [ ] A-1: One\n- [ ] A-2: Two\n## Sea\n- [ ] B-1: Three\n"})

    def planned(*more):
        return [(scope["tasks"], scope["depends_on"]) for scope in project.json("plan", "b.md", *more)["scopes"]]

    assert planned("--only", "A-2") == [(["A-2"], [])]
    assert planned("--section", "sea") == [(["B-1"], [])]
    assert planned("--limit", 2, "--ordered") == [(["A-1"], []), (["A-2"], ["a-1"])]
    assert planned("--group-by", "section") == [(["A-1", "A-2"], []), (["B-1"], [])]


def test_the_plan_explains_itself_and_points_out_a_bottleneck(project):
    path = backlog(project, *(f"A-{n}; Files: CHANGES.md, a{n}.py" for n in range(6)))
    path.write_text(path.read_text() + "\n## Definition of done\n- [ ] Tests pass\n")
    shown = project.swarm("plan", path, "--explain")
    assert all(part in shown.stdout + shown.stderr for part in ("one task per checkbox", "Tests pass", "shared"))
    assert "-.->" in project.swarm("plan", path, "--graph").stdout
    project.write({"swarm.toml": 'shared = ["CHANGES.md"]'})
    assert not any(scope["after"] for scope in project.json("plan", path)["scopes"])


def test_a_scout_proposes_the_unknown_zones(project):
    project.commit({"src/tide.py": ""})
    scout = project.agent("""touch litter; echo '{"A-1": ["src/tide.py", "../outside"]}'""")
    plan = project.json("plan", backlog(project, "A-1"), "--scout", env={"SWARM_AGENT_CMD": scout})
    assert plan["scopes"][0]["zone"] == ["src/tide.py"]
    assert project.git("status", "--short") == ""


def test_an_after_added_by_hand_is_binding_and_a_changed_backlog_is_noticed(project):
    project.commit({"log.txt": ""})
    path = backlog(project, "A-1", "B-1; Files: log.txt", "C-1; Files: log.txt")
    folder = project.root / ".swarm" / "scopes"
    project.swarm("plan", path)
    edited = folder / "c-1.md"
    edited.write_text(edited.read_text().replace("\nafter: [b-1]", "\nafter: [b-1, a-1]"))
    last = load_plan(folder).scopes[-1]
    assert (last.after, last.prefers_after) == (("b-1", "a-1"), ("b-1",))

    path.write_text("\n\n" + path.read_text())
    assert not backlog_changed(folder)
    path.write_text(path.read_text() + "- [ ] D-1: One more\n")
    assert backlog_changed(folder)
