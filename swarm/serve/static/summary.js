// The list of runs, and what stands above every page of one. Each part has a fixed height, so no news moves the page.

import { $, h, link, notice, update, withCode } from "./dom.js";
import { usageGauges, usagePill, waitNotices } from "./limits.js";
import { describeIntegration, remarksOn } from "./outcome.js";
import { SteadyList } from "./pointer.js";
import { counted, dollars, duration, isLive, listed, short, shownStatus, tally } from "./words.js";

const ORDER = ["done", "running", "queued", "rejected", "blocked", "failed", "skipped", "cancelled", "pending"];
const DATE = { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit", hourCycle: "h23" };

const runList = new SteadyList($("runs"));

function segments(counts) {
  return ORDER.filter((status) => counts[status]).map((status) => h("i", { class: status, style: { flexGrow: counts[status] } }));
}

export function drawRuns(runs, current) {
  const rows = runList.arrange(runs.map((run) => ({ ...run, key: run.run })));
  update($("runs"), rows.map(({ run, status, counts, created, isGone }) => {
    const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
    return h("a", { "data-key": run, href: link(run), class: isGone && "gone", "aria-current": run === current && "page" },
      h("b", {}, run),
      h("small", { class: "created" }, new Date(created * 1000).toLocaleString([], DATE)),
      h("small", {}, `${counts.done ?? 0}/${total}`),
      h("span", { class: `state ${status}` }, status),
      h("span", { class: "bar" }, segments(counts)));
  }));
}

export function drawSummary(state, now) {
  const { run, scopes } = state;
  const counts = Object.fromEntries(tally([...scopes.values()].map(shownStatus)));
  const present = ORDER.filter((status) => counts[status]);
  const done = `${counts.done ?? 0} of ${scopes.size}`;
  document.title = `${done} · ${run.run} · swarm`;
  update($("name"), run.run);
  update($("status"), run.paused ? "paused" : run.status);
  $("status").className = `pill ${run.status}`;
  update($("progress"), segments(counts));
  update($("legend"), present.map((status) => h("span", { class: `state ${status}` }, `${counts[status]} ${status}`)));
  const facts = Object.entries({ Done: done, ...factsOf(state, now) });
  update($("facts"), facts.map(([name, value]) => h("div", { "data-fact": name }, h("dt", {}, name), h("dd", {}, value))));
  drawNews(state, present.map((status) => `${counts[status]} ${status}`).join(", "));
}

function factsOf({ run, activity, needs }, now) {
  const cost = liveCost(run.cost, activity);
  const tokens = (cost.input_tokens ?? 0) + (cost.output_tokens ?? 0);
  const facts = {
    Time: duration(isLive(run) && run.created ? now - run.created : run.seconds),
    Cost: dollars(cost),
    Tokens: tokens ? tokens.toLocaleString() : "unknown",
  };
  const holders = tally(needs?.items.map((item) => item.held_by).filter(Boolean) ?? []);
  const held = [...holders].map(([holder, count]) => `${holder} holds ${count}`);
  if (run.base) facts.Base = [`${run.base.ref} at ${short(run.base.commit)}`, ...held].join(" · ");
  else facts.Recipe = run.recipe;
  return facts;
}

/** One line with what matters most. It opens on all that there is to say. */
function drawNews({ run, scopes, needs }, progress) {
  const isUndone = run.integration?.into && !needs?.items.some((item) => item.held_by); // as after a reset of main
  const rejected = run.integration?.merged.filter((id) => scopes.get(id)?.verdict === "rejected") ?? [];
  const notices = () => [
    run.paused && notice("suspended", `Paused: the agents at work finish, and no other starts until Resume. ${progress}`),
    run.error && !run.paused && notice(run.status === "suspended" ? "suspended" : "failed", withCode(run.error)),
    waitNotices(run.limits),
    isLive(run) && !run.paused && notice("running", progress), // which is newer than any merge
    run.merging && notice("running", "A merge is under way."),
    rejected.length > 0 && notice("suspended", `The last merge has ${listed(rejected)}, which you have rejected.`),
    run.integration && !isUndone && !run.merging && describeIntegration(run.integration),
  ].flat().filter(Boolean);
  const refusals = refusalsOf(scopes);
  const warnings = tally(warningsOf(run, scopes).filter((text) => !refusals.has(text)));
  const [headline = notice("pending", progress)] = notices();
  $("news").className = headline.className;
  update($("headline"), [...headline.childNodes]);
  const count = (id, size, noun) => size > 0 && h("span", { id, class: "pill skipped" }, counted(size, noun));
  const part = (name, entries) => entries.length > 0 && [h("h2", {}, name), h("ul", {}, entries.map((entry) => h("li", {}, entry)))];
  update($("news-counts"),
    usagePill(run.limits),
    count("refusal-count", refusals.size, "refusal"),
    count("warning-count", warnings.size, "warning"));
  update($("notices"), notices());
  update($("usage"), usageGauges(run.limits));
  update($("refusals"), part("Refused by the sandbox", [...refusals].map(([text, ids]) => [h("b", {}, `${listed(ids)}: `), text])));
  update($("warnings"), part("Warnings", [...warnings].map(([text, times]) => [withCode(text), times > 1 && ` (${times} times)`])));
}

/** For each refusal of the sandbox, the scopes that met it. */
function refusalsOf(scopes) {
  const refusals = new Map();
  for (const scope of scopes.values()) {
    for (const text of scope.refusals ?? []) refusals.set(text, [...(refusals.get(text) ?? []), scope.id]);
  }
  return refusals;
}

function warningsOf(run, scopes) {
  const texts = [...(run.warnings ?? [])];
  if (run.integration) texts.push(...remarksOn(run.integration));
  if (run.kind === "recipe") { // which has no list of what needs the user
    const failed = [...scopes.values()].filter((step) => step.status === "failed");
    texts.push(...failed.map((step) => `${step.id}: ${step.error}`));
  }
  return texts;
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
