// What the review pane says of a scope: its heading, its evidence, its task and its agent's summary.

import { h, link, notice, webLink, withCode } from "./dom.js";
import { pill } from "./needs.js";
import { counted, dollars, short } from "./words.js";

export function heading({ run, id, title, kind, verdict, branch, pull_request }) {
  const facts = branch && [
    h("code", {}, `${branch.branch} at ${short(branch.commit)}`),
    branch.verdict && pill(branch.verdict),
    branch.held_by && h("span", { class: "pill done" }, `in ${branch.held_by}`),
  ];
  return [
    h("h3", {}, title || id),
    h("p", { class: "pills" },
      facts || [h("code", {}, id), kind && pill(verdict ?? kind)],
      webLink(pull_request, "Pull request"),
      h("a", { id: "to-log", class: "plain", href: link(run, "logs", id) }, "Log")),
  ];
}

export function about({ task, revision, summary, failure, refusals, branch }) {
  const part = (name, text) => text && [h("h2", {}, name), h("p", { class: "prose" }, withCode(text))];
  return [
    branch && warnings(branch),
    branch && evidence(branch),
    refusals.length > 0 && [h("h2", {}, "The sandbox"), refusals.map((refusal) => h("p", {}, refusal))],
    branch && part("The verdict's note", branch.note),
    part("The last comment to its agent", revision),
    part("Task", task),
    part("The agent's summary", summary),
    failure && [h("h2", {}, "The last failure"), h("pre", { class: "prose" }, failure)],
  ];
}

function warnings(branch) {
  const conflicts = branch.merged || branch.merges_cleanly ? [] : branch.conflicts;
  const isToRevert = branch.held_by && branch.verdict === "rejected";
  return [
    branch.notes.map((note) => notice("", h("b", {}, "Its agent notes: "), withCode(note))),
    branch.flags.map((flag) => notice("", `It ${flag}`)),
    conflicts.length > 0 && notice("failed", `It conflicts with the base branch in ${conflicts.join(", ")}`),
    isToRevert && notice("failed", `${branch.held_by} holds this already, though you rejected it: revert it there.`),
  ];
}

function evidence(branch) {
  const level = branch.evidence_kind ?? (branch.verified ? "verified" : "unverified");
  const places = [...(branch.evidence?.unchecked ?? []), ...branch.untested.map((each) => `${each.path}:${each.line}`)];
  return [
    h("h2", {}, "Evidence", pill(level)),
    h("p", {}, branch.evidence?.reason ?? whyNoEvidence(branch)),
    places.length > 0 && h("ul", {}, places.map((place) => h("li", {}, h("code", {}, place)))),
    h("p", { class: "muted" }, `${counted(branch.attempts, "attempt")}, cost ${dollars(branch.cost)}`),
  ];
}

function whyNoEvidence(branch) {
  if (!branch.verified) return "No verify command ran on this commit.";
  if (branch.awaits_evidence) return "It passed verify. The rest of its evidence is still to come.";
  return "It passed verify. No more evidence was gathered.";
}
