// The list of runs, what stands above every page of one, and the agents at work.

import { $, h, link, redraw, update } from "./dom.js";
import { describeIntegration, remarksOn } from "./landing.js";
import { counted, dollars, duration, short, shownStatus } from "./words.js";

const ORDER = ["done", "running", "blocked", "failed", "skipped", "cancelled", "pending"];
const DATE = { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit", hourCycle: "h23" };
const MOST_ACTORS = 16;

export const isLive = (run) => run.status === "running" || (run.status === "suspended" && !run.cause);

function segments(counts) {
  return ORDER.filter((status) => counts[status]).map((status) => h("i", { class: status, style: { flexGrow: counts[status] } }));
}

function tally(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

export function drawRuns(runs, current) {
  update($("runs"), runs.map(({ run, status, counts, created }) => {
    const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
    return h("a", { href: link(run), "aria-current": run === current && "page" },
      h("b", {}, run),
      h("span", { class: `state ${status}` }, status),
      h("small", {}, new Date(created * 1000).toLocaleString([], DATE)),
      h("small", {}, `${counts.done ?? 0}/${total}`),
      h("span", { class: "bar" }, segments(counts)));
  }));
}

export function drawSummary({ run, scopes, activity, needs }, now) {
  const counts = Object.fromEntries(tally([...scopes.values()].map(shownStatus)));
  const done = `${counts.done ?? 0} of ${scopes.size}`;
  document.title = `${done} · ${run.run} · swarm`;
  $("name").textContent = run.run;
  $("status").textContent = run.paused ? "paused" : run.status;
  $("status").className = `pill ${run.status}`;
  $("cancel").hidden = !isLive(run);
  $("resume").hidden = !run.paused && (isLive(run) || run.status === "done");
  $("land").hidden = !needs?.items.some((item) => item.commit);
  update($("progress"), segments(counts));
  update($("legend"), ORDER.filter((status) => counts[status]).map((status) =>
    h("span", { class: `state ${status}` }, `${counts[status]} ${status}`)));

  const cost = liveCost(run.cost, activity);
  const tokens = (cost.input_tokens ?? 0) + (cost.output_tokens ?? 0);
  const facts = {
    Done: done,
    Time: duration(isLive(run) && run.created ? now - run.created : run.seconds),
    Cost: dollars(cost),
    Tokens: tokens ? tokens.toLocaleString() : "unknown",
  };
  if (run.base) facts.Base = `${run.base.ref} at ${short(run.base.commit)}`;
  else facts.Recipe = run.recipe;
  update($("facts"), Object.entries(facts).map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))));

  update($("notices"),
    run.error && h("p", { class: "notice failed" }, run.error),
    run.integration && describeIntegration(run.integration));
  drawWarnings(run, scopes);
}

/** All in one fold, each text once. */
function drawWarnings(run, scopes) {
  const texts = [...(run.warnings ?? [])];
  if (run.integration) texts.push(...remarksOn(run.integration));
  if (run.kind === "recipe") { // which has no list of what needs the user
    const failed = [...scopes.values()].filter((step) => step.status === "failed");
    texts.push(...failed.map((step) => `${step.id}: ${step.error}`));
  }
  const counts = tally(texts);
  $("warnings").hidden = !counts.size;
  update($("warning-count"), counted(counts.size, "warning"));
  update($("warning-list"), [...counts].map(([text, count]) => h("li", {}, text, count > 1 && ` (${count} times)`)));
}

export function drawActors({ run, scopes, activity }, now) {
  const jobs = isLive(run) ? [...attemptsUnderWay(scopes, activity, now), ...gatherings(run, scopes)] : [];
  jobs.sort((a, b) => a.actor.localeCompare(b.actor, "en", { numeric: true }));
  redraw($("actors"), jobs.slice(0, MOST_ACTORS).map(({ actor, scope, doing, line }) =>
    h("a", { class: "card actor", href: link(run.run, "logs", scope.id) },
      h("small", {}, actor),
      h("span", { class: "state running" }, doing),
      h("b", {}, scope.title || scope.id),
      h("code", {}, line || "…"))));
}

function attemptsUnderWay(scopes, activity, now) {
  // A scope that only awaits its push is running, but has no actor.
  const hasActor = (scope) => scope.status === "running" && scope.history && !scope.history.at(-1).ended;
  return [...scopes.values()].filter(hasActor).map((scope) => {
    const { actor, began } = scope.history.at(-1);
    const beat = activity[actor]?.scope === scope.id ? activity[actor] : {};
    const phase = scope.line_step === "mending" && beat.phase === "agent" ? "mend" : beat.phase;
    return { actor, scope, doing: `${phase ?? "prepare"} · ${duration(now - began)}`, line: beat.line };
  });
}

/** The actors that gather evidence for scopes that are done. */
function gatherings(run, scopes) {
  return Object.entries(run.gathering ?? {})
    .filter(([, id]) => scopes.has(id))
    .map(([actor, id]) => ({ actor, scope: scopes.get(id), doing: "evidence", line: "Trying whether a test checks it" }));
}

/** What ended attempts cost, and what running ones have used so far. */
function liveCost(settled, activity) {
  const cost = { ...settled };
  for (const { usage } of Object.values(activity)) {
    for (const [name, used] of Object.entries(usage ?? {})) {
      if (used != null) cost[name] = (cost[name] ?? 0) + used;
    }
  }
  return cost;
}
