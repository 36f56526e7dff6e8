// The dialog that asks where the branches should go, and which of them. Nothing is merged before it is confirmed.

import { $, action, h, redraw, update } from "./dom.js";
import { post } from "./server.js";
import { counted, short } from "./words.js";

const choices = () => $("landing-form").elements;

export function openLanding(state) {
  const { run, needs } = state;
  const option = (value, label) => h("label", {}, h("input", { type: "radio", name: "where", value }), label);
  redraw($("destinations"),
    needs.target && option("into", `Into ${needs.target}`),
    run.remote && option("pulls", "As pull requests"),
    option("merged", `Only into swarm/${run.run}-merged`));
  $("destinations").querySelector("input").checked = true;
  choices().approved_only.checked = needs.items.some((item) => item.verdict === "approved");
  redraw($("landed"));
  $("landing-form").onchange = () => drawLanding(state);
  $("confirm").onclick = action(() => land(state), (error) => redraw($("landed"), notice("failed", error.message)));
  drawLanding(state);
  $("landing").showModal();
}

/** Says which branches would go. */
export function drawLanding({ needs }) {
  const branches = needs.items.filter((item) => item.commit);
  const isChosen = (item) => (choices().approved_only.checked ? item.verdict === "approved" : item.verdict !== "rejected");
  const chosen = branches.filter(isChosen);
  const unjudged = chosen.filter((item) => !item.verdict);
  update($("chosen"),
    h("p", {}, `${chosen.length} of ${counted(branches.length, "branch", "branches")}: `, chosen.map((item) => item.scope).join(", ") || "none"),
    chosen.length < branches.length && h("p", { class: "muted" }, "A branch that needs one of the others is left out too."),
    unjudged.length > 0 && notice("", `You have not judged ${unjudged.length} of them.`),
    !needs.isComplete && h("p", { class: "muted" }, "Reading the other branches…"));
  $("confirm").hidden = !chosen.length || !needs.isComplete;
}

async function land({ run, needs }) {
  const where = new FormData($("landing-form")).get("where");
  const approved_only = choices().approved_only.checked;
  if (where === "pulls") {
    redraw($("landed"), notice("running", "Opening pull requests…"));
    const answer = await post(`${run.run}/pr`, { approved_only });
    redraw($("landed"), answer.pull_requests.map(pullRequest));
  } else {
    redraw($("landed"), notice("running", "Merging and verifying…"), h("p", { id: "merge-note", class: "muted" }));
    const outcome = await post(`${run.run}/integrate`, { approved_only, into: where === "into" ? needs.target : null });
    redraw($("landed"), describeIntegration(outcome), outcome.rejected.map((left) => notice("", leftOut(left))));
  }
  needs.refresh();
  $("close").focus();
}

export const leftOut = ({ id, reason }) => `${id} was left out. ${reason}`;

export function describeIntegration({ commit, merged, into, branch, verified, error }) {
  const checked = verified ? "verified" : "unverified";
  return [
    commit ? notice("done", `Merged ${merged.length} into ${into ?? branch} at ${short(commit)}, ${checked}.`) : notice("failed", "Nothing was merged."),
    error && notice("failed", error),
  ];
}

function pullRequest({ id, action: what, url, reason, notes }) {
  const isWebAddress = /^https?:\/\//.test(url ?? "");
  return h("p", {},
    h("b", {}, id), ` ${what} `,
    isWebAddress && h("a", { class: "plain", href: url, target: "_blank", rel: "noreferrer" }, url),
    " ", [reason, ...notes].filter(Boolean).join(" "));
}

function notice(kind, text) {
  return h("p", { class: `notice ${kind}` }, text);
}
