// The dialog that asks where the branches should go, and which of them. Nothing is merged before it is confirmed.
//
// A live run goes on finishing branches while it is open. One that joins the list, or changes, has to be acknowledged.

import { action, enable } from "./actions.js";
import { $, h, notice, redraw, update, webLink, withCode } from "./dom.js";
import { isWorthReading, pill } from "./needs.js";
import { describeIntegration, remarksOn } from "./outcome.js";
import { rebuildsEnded } from "./rebuilding.js";
import { post } from "./server.js";
import { counted, listed } from "./words.js";

const choices = () => $("landing-form").elements;
const destination = () => new FormData($("landing-form")).get("where");
// Evidence that only speaks for a branch is no change to ask about.
const versionOf = (item) => JSON.stringify([item.scope, item.commit, isWorthReading(item) && item.kind, item.verdict]);

/** The versions that the user has seen. Null until all branches have been read. */
let acknowledged = null;
/** While a landing is under way or has succeeded, the list stays what it was when that began. */
let isSettled = false;

export function openLanding(state) {
  const { run, needs } = state;
  const option = (value, label) => h("label", {}, h("input", { type: "radio", name: "where", value }), label);
  redraw($("destinations"),
    needs.target && option("into", `Into ${needs.target}`),
    run.remote && option("pulls", "As pull requests"),
    option("merged", `Only into ${needs.mergedBranch ?? "the merged branch"}`));
  $("destinations").querySelector("input").checked = true;
  choices().approved_only.checked = needs.items.some((item) => item.verdict === "approved");
  // An approval does not cover a retry, which the user has not seen.
  choices().retry.checked = !choices().approved_only.checked;
  const reopen = () => {
    isSettled = false;
    redraw($("landed"));
    drawLanding(state);
  };
  $("landing-form").onchange = reopen;
  $("close").onclick = () => $("landing").close();
  $("confirm").onclick = action(() => land(state), (error) => {
    reopen();
    redraw($("landed"), notice("failed", error.message));
  });
  acknowledged = null;
  reopen();
  $("landing").showModal();
}

/** The branches that could go, those that would, and those of them that the user has not seen here. */
function selection(needs) {
  const finished = needs.items.filter((item) => item.commit);
  const isThere = (item) => destination() === "into" && item.held_by === needs.target;
  const isChosen = (item) => (choices().approved_only.checked ? item.verdict === "approved" : item.verdict !== "rejected");
  const branches = finished.filter((item) => !isThere(item));
  const chosen = branches.filter(isChosen);
  if (needs.isComplete) acknowledged ??= new Set(finished.map(versionOf));
  const unseen = chosen.filter((item) => acknowledged && !acknowledged.has(versionOf(item)));
  return { branches, chosen, unseen, there: finished.filter(isThere) };
}

/** Says which branches would go. */
export function drawLanding(state) {
  if (isSettled) return;
  const { needs, scopes } = state;
  const { branches, chosen, unseen, there } = selection(needs);
  const unjudged = chosen.filter((item) => !item.verdict);
  const worthReading = unjudged.filter(isWorthReading);
  const lacking = lackingDependencies(branches, chosen, scopes);
  const acknowledge = () => {
    for (const item of unseen) acknowledged.add(versionOf(item));
    drawLanding(state);
  };
  choices().retry.disabled = destination() === "pulls";
  update($("chosen"),
    h("p", {}, chosen.length
      ? `${chosen.length} of ${counted(branches.length, "branch", "branches")}: ${listed(idsOf(chosen), 30)}`
      : "No branch would go."),
    unseen.length > 0 && h("div", { id: "unseen", class: "notice failed", role: "alert" },
      "New or changed since you opened this:",
      listOf(unseen),
      h("button", { type: "button", onclick: action(acknowledge) }, "I have seen that")),
    there.length > 0 && h("p", { class: "muted" }, `${needs.target} holds ${listed(idsOf(there))} already.`),
    lacking.length > 0 && notice("", `A branch is left out if what it needs is missing: ${lacking.join("; ")}.`),
    unjudged.length > 0 && h("div", { class: "notice" },
      `You have not judged ${unjudged.length} of them.`,
      listOf(worthReading.filter((item) => !unseen.includes(item)))),
    !needs.isComplete && h("p", { class: "muted" }, "Reading the other branches…"));
  enable($("confirm"), chosen.length > 0 && !unseen.length && needs.isComplete);
}

const idsOf = (items) => items.map((item) => item.scope);

function listOf(items) {
  const entry = (item) => h("li", {}, h("b", {}, item.scope), " ", pill(item.verdict ?? item.kind), " ", withCode(item.why));
  return items.length > 0 && h("ul", {}, items.map(entry));
}

function lackingDependencies(branches, chosen, scopes) {
  const others = new Set(idsOf(branches)).difference(new Set(idsOf(chosen)));
  return chosen.flatMap((item) => {
    const missing = scopes.get(item.scope)?.depends_on.filter((id) => others.has(id)) ?? [];
    return missing.length ? [`${item.scope} needs ${missing.join(", ")}`] : [];
  });
}

async function land(state) {
  const { run, needs } = state;
  const where = destination();
  const approved_only = choices().approved_only.checked;
  redraw($("landed"), notice("running", "Waiting for the merge queue…"));
  await rebuildsEnded();
  await needs.fetch(); // a branch may have finished this very moment
  if (selection(needs).unseen.length || !needs.isComplete) return redraw($("landed"));

  isSettled = true;
  if (where === "pulls") {
    redraw($("landed"), notice("running", "Opening pull requests…"));
    const answer = await post(`${run.run}/pr`, { approved_only });
    redraw($("landed"), answer.pull_requests.map(pullRequest));
  } else {
    redraw($("landed"), notice("running", "Merging and verifying…"), h("p", { id: "merge-note", class: "muted" }));
    const into = where === "into" ? needs.target : null;
    const outcome = await post(`${run.run}/integrate`, { approved_only, into, repair: choices().retry.checked });
    redraw($("landed"), describeIntegration(outcome), remarksOn(outcome).map((remark) => notice("", remark)));
    isSettled = Boolean(outcome.commit) && !outcome.error;
  }
  enable($("confirm"), !isSettled);
  needs.refresh();
  if (isSettled) $("close").focus();
}

function pullRequest({ id, action: what, url, reason, notes }) {
  return h("p", {},
    h("b", {}, id), ` ${what} `,
    webLink(url, url),
    " ", [reason, ...notes].filter(Boolean).join(" "));
}
