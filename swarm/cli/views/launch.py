"""What a run is about to do."""

from swarm.cli.common import Cell, print_json, say, show_table
from swarm.coordinator.launch.prepare import Launch
from swarm_runner.system.output import one_line


def introduction(launch: Launch) -> str:
    config, count = launch.config, len(launch.plan.scopes)
    settings, base = config.settings, config.base
    agents = [
        " ".join([role.agent or f"`{one_line(role.agent_cmd or '', 60)}`", *role.models[:1]])
        for role in config.roles.values()
        if role.agent or role.agent_cmd
    ]
    own_verify = any(scope.verify for scope in launch.plan.scopes)
    verify = settings.verify or ("each task's own" if own_verify else "none, so branches are unverified")
    facts = {
        "agent": f"{', '.join(dict.fromkeys(agents)) or 'as the workers choose'}, up to {settings.agents} at once",
        "base": f"{base.ref} at {base.commit[:10]}",
        "verify": one_line(verify, 100),
        "push": f"to {config.remote}" if config.remote else "no, branches stay local",
    }
    lines = [f"  {name:<7} {fact}" for name, fact in facts.items()]
    return "\n".join([f"Run {launch.run}: {count:,} scope{'s' * (count != 1)}", *lines])


def show_dry_run(launch: Launch, as_json: bool) -> None:
    scopes = launch.plan.scopes
    branches = {scope.id: f"swarm/{launch.run}/{scope.id}" for scope in scopes}
    if as_json:
        untouched = {"status": "pending", "commit": None, "attempts": 0, "error": None}
        planned = [{"id": s.id, "tasks": s.tasks, "branch": branches[s.id], **untouched} for s in scopes]
        print_json({"run": launch.run, "status": "suspended", "dry_run": True, "scopes": planned})
        return
    rows: list[list[Cell]] = [
        [
            (branches[scope.id], "cyan"),
            one_line(scope.title, 50),
            one_line(", ".join([*scope.depends_on, *scope.after]), 40),
            (f"finished by run {launch.carried[scope.id].run}" if scope.id in launch.carried else "", "dim"),
        ]
        for scope in scopes
    ]
    say()
    show_table(("Branch", "Title", "Waits for", ""), rows)
    say("\nThis was a dry run: nothing was started.")
