// One branch: what it changed, what deserves a look, and the buttons that judge it.

import { $, action, dollars, h, request, showProblem } from "./dom.js";

const MOST_LINES = 3000;
const HEADER = /^(index |--- (a\/|\/dev)|\+\+\+ (b\/|\/dev)|new file|deleted file|similarity)/;
let shown = null;

export async function drawBranch(run, scope) {
  const wanted = JSON.stringify([run, scope?.id, scope?.commit, scope?.verdict]);
  if (wanted === shown) return;
  shown = wanted;
  if (!scope?.commit) {
    const why = scope ? `${scope.id} is ${scope.status}.` : "No branch is finished yet.";
    return $("branch").replaceChildren(h("p", { class: "muted" }, why));
  }
  try {
    const { scopes: [branch] } = await request(`${run}/review?scope=${encodeURIComponent(scope.id)}`);
    if (wanted !== shown || !branch) return;
    const focused = $("branch").contains(document.activeElement) && document.activeElement.id;
    $("branch").replaceChildren(...describe(run, branch).flat().filter(Boolean));
    if (focused) $(focused).focus();
  } catch (error) {
    showProblem(error.message);
  }
}

function describe(run, branch) {
  const comment = h("input", { id: "comment", "aria-label": "Comment", placeholder: "A comment, or what to change" });
  const button = (name) => h("button", {
    id: name.toLowerCase(),
    onclick: action(() => request(`${run}/scopes/${branch.id}/${name.toLowerCase()}`, { comment: comment.value })),
  }, name);
  const pill = (isGood, text) => h("span", { class: `pill ${isGood ? "done" : "failed"}` }, text);
  const lines = branch.diff.split("\n").filter((line) => !HEADER.test(line));
  return [
    h("h3", {}, branch.title || branch.id),
    h("p", { class: "pills" },
      h("code", {}, branch.branch),
      pill(branch.verified, branch.verified ? "verified" : "unverified"),
      pill(branch.merges_cleanly, branch.merges_cleanly ? "merges cleanly" : `conflicts in ${branch.conflicts.join(", ")}`),
      branch.verdict && pill(branch.verdict === "approved", branch.verdict),
      h("span", { class: "muted" }, `cost ${dollars(branch.cost)}`, branch.note && ` · ${branch.note}`)),
    branch.flags.map((flag) => h("p", { class: "notice" }, `It ${flag}`)),
    branch.summary && h("p", { class: "summary" }, branch.summary),
    h("div", { class: "judge" }, comment, ["Approve", "Reject", "Revise"].map(button)),
    h("pre", { class: "diff", tabindex: 0 }, lines.slice(0, MOST_LINES).map(diffLine)),
    (branch.diff_cut || lines.length > MOST_LINES) && h("p", { class: "muted" }, `swarm diff ${branch.id} shows the rest.`),
  ];
}

function diffLine(line) {
  if (line.startsWith("diff --git ")) return h("div", { class: "file" }, line.replace(/^diff --git .* "?b\//, ""));
  return h("div", { class: { "+": "added", "-": "removed", "@": "muted" }[line[0]] }, line || " ");
}
