// The pane beside the list: one scope, and what the user can do about it.
//
// A verdict belongs to what was seen. So the pane is drawn from one answer of the server, and sends that answer's
// commit with the verdict. When a branch changes while it is on show, the pane says so and keeps the old version
// until the user asks for the new one.

import { about, heading } from "./about.js";
import { action, enable, showError, showUnlessOutage } from "./actions.js";
import { Changes, isSameChange } from "./changes.js";
import { showLineComments } from "./comments.js";
import { $, h, link, notice, redraw, update } from "./dom.js";
import { Draft } from "./draft.js";
import { looksAt, noteLook } from "./memory.js";
import { needsList } from "./needs.js";
import { keepingStill } from "./pointer.js";
import { get } from "./server.js";
import { besideVerdict, problemForm, verdictForm } from "./verdicts.js";

let pane = null;

/** Call whenever the selection, the scope or the list may have changed. */
export function drawReview({ run, scopes, needs }, id) {
  const scope = scopes.get(id);
  if (!scope) {
    closeReview();
    const why = id ? `This run has no scope ${id}.` : "Nothing needs you yet.";
    redraw($("branch"), needs.isComplete && h("p", { class: "card muted" }, why));
    return;
  }
  if (pane?.needs !== needs || pane.id !== id) pane = new Pane(run, needs, id);
  pane.follow(scope);
}

export function closeReview() {
  pane = null;
}

addEventListener("storage", (event) => event.key === pane?.draft.key && pane.showDraft());

class Pane {
  /** The server's answer that is on show. */
  shown = null;
  /** Told each verdict that the server's stream has for the scope. */
  onVerdict = () => {};
  /** How the scope stood when that answer was last asked for. */
  #standing = null;
  #loads = 0;
  #mayReplace = false;
  #changes = null;
  /** The list's ids when it last had this scope, which leaves it while an agent is at work. */
  #order = [];

  constructor(run, needs, id) {
    this.needs = needs;
    this.id = id;
    this.base = run.base.commit;
    this.route = `${run.run}/scopes/${id}`;
    this.key = `${run.run}/${run.created}/${id}`; // a run's id can be used again
    this.draft = new Draft(this.key);
    this.draft.onChange = () => pane === this && this.showDraft();
    $("branch").ariaLabel = `Review of ${id}`;
    // At once, so that no key or click can reach the buttons of the scope before.
    redraw($("branch"), h("p", { class: "card muted" }, `Reading ${id}…`));
  }

  follow(scope) {
    this.onVerdict(scope.verdict);
    if (needsList.keys().includes(this.id)) this.#order = needsList.keys();
    const standing = JSON.stringify([scope.status, scope.version, scope.pull_request, this.needs.find(this.id)]);
    if (standing === this.#standing) return;
    this.#standing = standing;
    this.load().catch((error) => {
      this.#standing = null; // so that it is tried again
      showUnlessOutage(error);
    });
  }

  /** For when the user has asked for it, or has caused the change. */
  replace() {
    this.#mayReplace = true;
    return this.load();
  }

  async load() {
    const number = ++this.#loads;
    const isSuperseded = () => pane !== this || number !== this.#loads;
    const fresh = await get(this.route);
    const seen = this.shown?.branch;

    if (seen && !this.#mayReplace) {
      const isSame = await isSameChange(this.needs.run, seen, fresh.branch);
      if (isSuperseded()) return;
      if (isSame) keepingStill(() => this.#refresh(fresh));
      else this.#warnOfMove(fresh);
    } else if (fresh.branch) {
      const changes = new Changes(this.needs.run, fresh.branch, this.draft);
      await changes.prepare(looksAt(this.key));
      if (!isSuperseded()) this.#drawBranch(fresh, changes);
    } else if (!isSuperseded()) {
      this.#drawProblem(fresh);
    }
  }

  showDraft() {
    const box = $("comment");
    if (box && box.value !== this.draft.text) box.value = this.draft.text;
    if ($("beside-verdict")) update($("beside-verdict"), besideVerdict(this));
    showLineComments($("branch"), this.draft);
  }

  #drawBranch(detail, changes) {
    this.shown = detail;
    this.#changes = changes;
    this.#mayReplace = false;
    noteLook(this.key, detail.branch);
    redraw($("branch"),
      h("div", { class: "card", id: "heading" }, heading(detail)),
      h("div", { class: "beside" },
        h("div", { class: "card side" }, verdictForm(this), h("div", { id: "about" }, about(detail))),
        changes.element));
    this.showDraft();
  }

  #drawProblem(detail) {
    const isNews = this.#mayReplace || JSON.stringify(detail) !== JSON.stringify(this.shown);
    this.shown = detail;
    this.#mayReplace = false;
    if (!isNews) return;
    update($("branch"), h("div", { class: "card", id: "stopped-short" },
      h("div", { id: "heading" }, heading(detail)),
      problemForm(this),
      h("div", { id: "about" }, about(detail))));
    this.showDraft();
  }

  /** The change is the same, though it may have been rebased. So the diff stays, with the reader's place in it. */
  #refresh(fresh) {
    this.shown = fresh;
    update($("heading"), heading(fresh));
    update($("about"), about(fresh));
    update($("moved"));
    this.#allowVerdicts(true);
    this.#changes.follow(fresh.branch);
  }

  #warnOfMove(fresh) {
    const what = fresh.branch ? "This branch has changed since you opened it." : `${this.id} is ${fresh.status} again.`;
    const show = h("button", { id: "show-new", onclick: action(() => this.replace()) }, "Show how it stands");
    update($("moved"), notice("", what, " ", show));
    this.#allowVerdicts(false);
  }

  #allowVerdicts(isAllowed) {
    for (const button of $("verdicts").querySelectorAll(".buttons button")) enable(button, isAllowed);
  }

  /** `work` says what is to be shown after it: the "next" scope that needs the user, or the "same" one. */
  button(id, label, work, { isPrimary = false } = {}) {
    const act = async () => {
      const next = this.#next();
      const then = await work();
      if (!then) return;
      this.needs.noteDealtWith(this.id);
      if (pane !== this) return;
      if (next && then === "next") location.hash = link(this.needs.run, "review", next);
      else await this.replace();
    };
    const explain = (error) => {
      showError(error);
      if (error.status === 409) this.load().catch(() => {}); // the refusal says enough
    };
    return h("button", { id, class: isPrimary && "primary", onclick: action(act, explain) }, label);
  }

  #next() {
    const open = this.needs.open();
    const after = this.#order.slice(this.#order.indexOf(this.id) + 1);
    return [...after, ...needsList.keys()].find((id) => id !== this.id && open.has(id));
  }
}
