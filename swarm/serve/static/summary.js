// The list of runs, and what stands above every page of one.

import { $, dollars, duration, h, link, redraw } from "./dom.js";

const ORDER = ["done", "running", "failed", "skipped", "cancelled", "pending"];
export const isLive = (run) => run.status === "running" || (run.status === "suspended" && !run.cause);
const segments = (counts) => ORDER.map((status) => counts[status] && h("i", { class: status, style: { flexGrow: counts[status] } }));
const total = (counts) => Object.values(counts).reduce((sum, count) => sum + count, 0);

export function drawRuns(runs, current) {
  const date = { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" };
  redraw($("runs"), runs.map(({ run, status, counts, created }) =>
    h("a", { href: link(run), "aria-current": run === current && "page" },
      h("b", {}, run), h("span", { class: `state ${status}` }, status),
      h("small", {}, new Date(created * 1000).toLocaleString([], date)), h("small", {}, `${counts.done ?? 0}/${total(counts)}`),
      h("span", { class: "bar" }, segments(counts)))));
}

export function drawSummary({ run, scopes, activity, merging }, now) {
  const counts = {};
  for (const scope of scopes.values()) counts[scope.status] = (counts[scope.status] ?? 0) + 1;
  const done = `${counts.done ?? 0} of ${scopes.size}`, cost = liveCost(run.cost, activity);
  const tokens = (cost.input_tokens ?? 0) + (cost.output_tokens ?? 0);
  document.title = `${done} · ${run.run} · swarm`;
  $("name").textContent = run.run;
  $("status").textContent = run.paused ? "paused" : run.status;
  $("status").className = `pill ${run.status}`;
  $("cancel").hidden = !isLive(run);
  $("resume").hidden = !run.paused && (isLive(run) || run.status === "done");
  $("integrate").hidden = run.kind !== "backlog" || !counts.done;
  redraw($("progress"), segments(counts));
  redraw($("legend"), ORDER.map((status) => counts[status] && h("span", { class: `state ${status}` }, `${counts[status]} ${status}`)));
  const facts = {
    Done: done,
    Time: duration(isLive(run) && run.created ? now - run.created : run.seconds),
    Cost: dollars(cost),
    Tokens: tokens ? tokens.toLocaleString() : "unknown",
    ...(run.base ? { Base: `${run.base.ref} at ${run.base.commit.slice(0, 7)}` } : { Recipe: run.recipe }),
  };
  redraw($("facts"), Object.entries(facts).map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))));
  const notices = noticesOf(run, scopes, merging);
  if ($("notices").textContent !== notices.map(([, text]) => text).join("")) {
    redraw($("notices"), notices.map(([kind, text]) => h("p", { class: `notice ${kind}` }, text)));
  }
}

export function drawActors({ run, scopes, activity }, now) {
  // A scope that only awaits its push is running, but has no actor.
  const working = [...scopes.values()].filter((scope) =>
    isLive(run) && scope.status === "running" && scope.history && !scope.history.at(-1).ended);
  redraw($("actors"), working.slice(0, 16).map((scope) => {
    const { actor, began } = scope.history.at(-1), doing = activity[actor]?.scope === scope.id ? activity[actor] : {};
    return h("a", { class: "card actor", href: link(run.run, "logs", scope.id) },
      h("small", {}, actor), h("span", { class: "state running" }, `${doing.phase ?? "prepare"} · ${duration(now - began)}`),
      h("b", {}, scope.title || scope.id), h("code", {}, doing.line || "…"));
  }));
}

function liveCost(settled, activity) {
  const cost = { ...settled };
  for (const { usage } of Object.values(activity)) {
    for (const [name, used] of Object.entries(usage ?? {})) if (used != null) cost[name] = (cost[name] ?? 0) + used;
  }
  return cost;
}

function noticesOf({ error, warnings = [], integration: merge }, scopes, merging) {
  const failed = [...scopes.values()].filter((scope) => scope.status === "failed");
  const result = merge?.commit && `Merged ${merge.merged.length} into ${merge.branch}, ${merge.verified ? "verified" : "unverified"}.`;
  return [
    ["failed", error],
    ...failed.slice(0, 3).map((scope) => ["failed", `${scope.id}: ${scope.error}`]),
    ...warnings.slice(-3).map((text) => ["", text]),
    ["running", merging],
    [result ? "done" : "failed", merge && (result || "Nothing was merged.")],
    ["failed", merge?.error],
    ...(merge?.rejected ?? []).slice(0, 5).map(({ id, reason }) => ["", `${id} was left out. ${reason}`]),
  ].filter(([, text]) => text);
}
