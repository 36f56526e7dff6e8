from support.runs import WRITE, run


def test_doctor_names_each_problem(project):
    project.write({"swarm.toml": 'verify = "false"\nagent_cmd = "no-such-agent"'})
    project.git("remote", "set-url", "origin", project.scratch / "gone")
    checks = project.json("doctor", code=2)["checks"]
    assert [check["name"] for check in checks if check["status"] == "failed"] == ["remote", "agents", "verify"]


def test_each_setting_is_shown_with_its_origin(project):
    personal = project.scratch / "swarm" / "swarm.toml"
    personal.parent.mkdir()
    personal.write_text("retry = 5\nagents = 2\nmodel = 'small'")
    project.write({"pyproject.toml": "[tool.swarm]\nagents = 3\nmodel = 'large'"})
    shown = project.json("config", env={"XDG_CONFIG_HOME": str(project.scratch), "SWARM_AGENTS": "9"})["settings"]
    assert [tuple(shown[name].values()) for name in ("retry", "model", "agents", "push")] == [
        (5, str(personal)),
        ("large", "pyproject.toml"),
        (9, "SWARM_AGENTS"),
        (True, "default"),
    ]


def test_a_misspelt_setting_gets_a_suggestion(project):
    project.write({"swarm.toml": 'verfy = "true"'})
    assert "did you mean `verify`" in project.swarm("config", code=2).stderr


def test_one_run_mixes_roles_and_takes_the_users_template(project):
    scribe = project.agent('cat > prompt.txt; echo "$SWARM_AGENT_MODEL" >> prompt.txt')
    role = f"[roles.scribe]\nagent_cmd = '{scribe}'\nmodels = ['quill']\ninstructions = 'Write plainly.'"
    template = '{% extends "swarm/prompts/implement.md.j2" %}{% block introduction %}Ahoy.\n{% endblock %}'
    project.write({"swarm.toml": role, ".swarm/templates/prompts/implement.md.j2": template})
    assert [role["name"] for role in project.json("roles")["roles"]] == [
        "implementer",
        "reviewer",
        "resolver",
        "scribe",
    ]
    run(project, ["A-1", "B-1; Role: scribe"], WRITE)
    prompt = project.git("show", "swarm/r/b-1:prompt.txt")
    assert prompt.startswith("Ahoy.") and "Write plainly." in prompt and prompt.endswith("quill")
    assert project.git("show", "swarm/r/a-1:a-1.txt") == "a-1"
