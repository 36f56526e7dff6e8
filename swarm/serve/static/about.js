// What the review pane says of a scope: its heading, its evidence, its task and its agent's summary.

import { h, link, withCode } from "./dom.js";
import { pill } from "./needs.js";
import { counted, dollars, short } from "./words.js";

export function heading({ run, id, title, kind, verdict, branch }) {
  const facts = branch && [
    h("code", {}, `${branch.branch} at ${short(branch.commit)}`),
    branch.verdict && pill(branch.verdict),
  ];
  return [
    h("h3", {}, title || id),
    h("p", { class: "pills" },
      facts || [h("code", {}, id), kind && pill(verdict ?? kind)],
      h("a", { class: "plain", href: link(run, "logs", id) }, "Log")),
  ];
}

export function about({ task, summary, failure, branch }) {
  const part = (name, text) => text && [h("h2", {}, name), h("p", { class: "prose" }, withCode(text))];
  return [
    branch && evidence(branch),
    branch && part("The verdict's note", branch.note),
    part("Task", task),
    part("The agent's summary", summary),
    failure && [h("h2", {}, "The last failure"), h("pre", { class: "prose" }, failure)],
  ];
}

function evidence(branch) {
  const level = branch.evidence?.level ?? (branch.verified ? "verified" : "unverified");
  const otherwise = branch.verified ? "It passed verify. No more evidence was gathered." : "No verify command ran on this commit.";
  const unchecked = branch.evidence?.unchecked ?? [];
  const untested = branch.evidence?.untested ?? [];
  const conflicts = branch.merged || branch.merges_cleanly ? [] : branch.conflicts;
  return [
    branch.notes.map((note) => h("p", { class: "notice" }, h("b", {}, "Its agent notes: "), withCode(note))),
    branch.flags.map((flag) => h("p", { class: "notice" }, `It ${flag}`)),
    conflicts.length > 0 && h("p", { class: "notice failed" }, `It conflicts with the base branch in ${conflicts.join(", ")}`),
    h("h2", {}, "Evidence", pill(level)),
    h("p", {}, branch.evidence?.reason ?? otherwise),
    unchecked.length > 0 && h("ul", {}, unchecked.map((path) => h("li", {}, h("code", {}, path)))),
    untested.length > 0 && h("ul", {}, untested.map((each) => h("li", {}, h("code", {}, `${each.path}:${each.line}`)))),
    h("p", { class: "muted" }, `${counted(branch.attempts, "attempt")}, cost ${dollars(branch.cost)}`),
  ];
}
