"""The MCP server, through which a user's own agent runs swarm. Its replies are short, to spare that agent's context."""

import json
import time
from collections import Counter
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, Literal, ParamSpec

from mcp.server import MCPServer
from mcp.server.mcpserver.exceptions import ToolError

from swarm import __version__, api
from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.fold import load_state
from swarm.integrate.review import branches as reviewing
from swarm.messaging import addresses, sending
from swarm.messaging.envelopes import compose
from swarm.recipe.format.inline import recipe_from_words
from swarm.recipe.run.caller import current_caller
from swarm.recipe.run.launch import Launch
from swarm.recipe.run.launch import spawn as spawn_recipe
from swarm.runs import inspect, verdicts
from swarm.runs.kinds import summarize
from swarm.settings.load import NAMES
from swarm.store import events, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.following import follow
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import excerpt, one_line

P = ParamSpec("P")
_INSTRUCTIONS = "Runs coding agents in parallel on a backlog. The usual order is plan, run, wait, review, integrate."
_MOST_ROWS = 40
_LONGEST_WAIT_SECONDS = 600


class Tools:
    """Each method is a tool, and its docstring is what the model reads."""

    def __init__(self, store: Store) -> None:
        self._store, self._root = store, store.repository.root

    def plan(self, backlog: str, only: list[str] | None = None) -> str:
        """Read a backlog file and write a scope for each open task. Starts no agent."""
        plan = api.plan(_file(backlog), repo=self._root, only=only or ())
        rows = []
        for scope in plan["scopes"]:
            waits = ", ".join(scope["depends_on"] + scope["after"])
            rows.append(f"{scope['id']}: zone {', '.join(scope['zone']) or 'unknown'}" + (waits and f"; after {waits}"))
        return _lines(f"{len(rows)} scopes.", rows, *plan["warnings"][:10])

    def run(
        self, backlog: str | None = None, only: list[str] | None = None, settings: dict[str, Any] | None = None
    ) -> str:
        """Start agents on a backlog, or on the planned scopes, in the background.

        `settings` are those of swarm.toml, such as agents, agent, model, verify and budget.
        """
        if unknown := (settings or {}).keys() - NAMES.keys():
            raise SwarmError(f"There is no setting {min(unknown)}: choose from {', '.join(NAMES)}.")
        started = api.run(backlog and _file(backlog), repo=self._root, only=only or (), detach=True, **settings or {})
        return f"Run {started['run']} started with {len(started['scopes'])} scopes."

    def spawn(self, recipe: str, values: dict[str, Any] | None = None) -> str:
        """Start a recipe (a name, a file or a command template) in the background."""
        found = recipe_from_words([recipe], self._store.repository, self._root)
        launch = Launch(found, values or {}, cwd=self._root, caller=current_caller(self._store))
        return f"Run {spawn_recipe(self._store, launch)} started."

    def message(self, to: str, text: str | None = None, type: str | None = None, interrupt: bool = False) -> str:
        """Send a message to run:RUN, branch:RUN/ACTOR, room:RUN or tool:RECIPE, or answer one by giving its id.

        The types control.cancel, control.pause and control.continue steer a run.
        """
        caller = current_caller(self._store)
        fields = {"to": to, "body": text, "metadata": {"interrupt": True} if interrupt else None}
        receipt = sending.send(
            self._store, compose(self._store, fields | ({"type": type} if type else {}), caller), caller
        )
        return _lines(f"Sent {receipt['id']} to {receipt['to']}.", receipt["warnings"])

    def inspect(self, target: str = "run", view: str | None = None, limit: int = 10) -> str:
        """Look at a run, an address or `coordinator` (your inbox). Views: status, tail, messages, mailbox, roster."""
        address = addresses.resolve(self._store, target, current_caller(self._store))
        if address.kind == "run" and view in (None, "status"):
            return self._standing(address.name)
        seen = inspect.inspect(self._store, address, view, limit=max(limit, 1))
        return excerpt(json.dumps(_without_blanks(seen), ensure_ascii=False, separators=(",", ":")), 2000, 6000)

    def wait(self, run: str | None = None, seconds: float = 50) -> str:
        """Wait until a run ends, or for `seconds`, and say how it stands. Default: the latest run."""
        found, deadline = runs.find(self._store, run).id, time.monotonic() + min(seconds, _LONGEST_WAIT_SECONDS)
        for _ in follow(self._store, found, after=events.last_seq(self._store, found), tick=0.25):
            if time.monotonic() > deadline:
                break
        return self._standing(found)

    def review(
        self,
        run: str | None = None,
        scope: str | None = None,
        action: Literal["approve", "reject", "revise"] | None = None,
        comment: str = "",
    ) -> str:
        """List a run's finished branches. With `scope`, show its diff; with `action` too, judge it."""
        found = runs.find(self._store, run, "backlog").id
        if action:
            if scope is None:
                raise SwarmError(f"Name the scope to {action}.")
            return json.dumps(verdicts.judge(self._store, found, scope, action, comment))
        branches = list(reviewing.review(self._store, load_state(self._store, found), [scope] if scope else ()))
        details = [excerpt(f"{branch['summary']}\n{branch['diff']}", 10_000, 2000) for branch in branches if scope]
        return _lines(f"{len(branches)} finished.", list(map(_branch_row, branches)), *details)

    def integrate(self, run: str | None = None, into: str | None = None, repair: bool = True) -> str:
        """Merge a run's branches, less the rejected, into one that passes verify. `into` fast-forwards that branch."""
        merge: Json = dict(api.integrate(run, repo=self._root, into=into, repair=repair))
        rows = [f"{item['id']} was left out: {item['reason']}" for item in merge.pop("rejected")]
        facts = {name: merge[name] for name in ("branch", "commit", "verified", "into", "error")}
        return _lines(f"Merged {len(merge['merged'])}: {json.dumps(_without_blanks(facts))}", rows)

    def _standing(self, run: str) -> str:
        summary = summarize(self._store, run)
        counts = ", ".join(f"{n} {status}" for status, n in Counter(s["status"] for s in summary["scopes"]).items())
        cost = Tally(**summary.get("cost", {}))
        head = f"Run {run} is {summary['status']}: {counts}" + f"; {cost}" * (cost != Tally())
        rows = [f"{scope['id']} {scope['status']}: {scope['error']}" for scope in summary["scopes"] if scope["error"]]
        output = summary.get("output") and excerpt(Path(summary["output"]).read_text(errors="replace"), 1000, 3000)
        return _lines(f"{head}.", rows, *filter(None, [summary["error"], output]))


def serve_mcp(store: Store) -> None:
    server, tools = (
        MCPServer("swarm", instructions=_INSTRUCTIONS, version=__version__, log_level="WARNING"),
        Tools(store),
    )
    for name in (name for name in vars(Tools) if not name.startswith("_")):
        server.tool(structured_output=False)(_explaining(getattr(tools, name)))
    server.run()


def _explaining(tool: Callable[P, str]) -> Callable[P, str]:
    @wraps(tool)
    def call(*args: P.args, **kwargs: P.kwargs) -> str:
        try:
            return tool(*args, **kwargs)
        except (SwarmError, OSError) as error:
            raise ToolError(str(error)) from error

    return call


def _file(backlog: str) -> str:
    if backlog == "-":
        raise SwarmError("Standard input carries this conversation: name a file.")
    return backlog


def _lines(head: str, rows: list[str], *rest: str) -> str:
    more = [f"… and {len(rows) - _MOST_ROWS} more"] * (len(rows) > _MOST_ROWS)
    return "\n".join([head, *(one_line(row, 300) for row in rows[:_MOST_ROWS]), *more, *rest])


def _branch_row(branch: Json) -> str:
    facts = [f"{len(branch['files'])} files", "verified" if branch["verified"] else "unverified", branch["verdict"]]
    facts += [None if branch["merges_cleanly"] else "conflicts with the target", *branch["flags"]]
    return f"{branch['id']} ({one_line(branch['title'], 60)}): {', '.join(filter(None, facts))}"


def _without_blanks(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _without_blanks(inner) for name, inner in value.items() if inner not in (None, "", [], {})}
    return list(map(_without_blanks, value)) if isinstance(value, list) else value
