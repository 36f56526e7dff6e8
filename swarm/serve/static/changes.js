// One version of a branch in three views: all of it, what is new since the last look, and what a repair did to it.

import { drawDiff, isSideBySide, toggleSideBySide } from "./diff.js";
import { action, h, redraw, showProblem } from "./dom.js";
import { get } from "./server.js";

const LABELS = { whole: "The whole change", since: "Since you last looked", repair: "The repair" };

/** The query for how one version of a change differs from an earlier one, leaving aside what each stands on. */
function between(earlier, later) {
  return { start: later.start, commit: later.commit, seen_start: earlier.start, seen_commit: earlier.commit };
}

function repairOf(branch) {
  return between(branch, { start: branch.repair.onto, commit: branch.repair.commit });
}

async function filesOf(run, query) {
  return (await get(`${run}/diff`, query)).files;
}

/** True also after a clean rebase. `later` is null if the branch has gone back to its agent. */
export async function isSameChange(run, earlier, later) {
  if (!later) return false;
  if (earlier.commit === later.commit) return true;
  return (await filesOf(run, between(earlier, later))).length === 0;
}

export class Changes {
  element = h("div", { class: "card", id: "changes" });
  /** For each view that this branch has. */
  #queries;
  #view = "whole";
  #files = [];

  constructor(run, branch, draft, onComment) {
    this.run = run;
    this.branch = branch;
    this.draft = draft;
    this.onComment = onComment;
    this.#queries = { whole: { start: branch.start, commit: branch.commit } };
    if (branch.repair) this.#queries.repair = repairOf(branch);
  }

  /** Landing may repair a branch while it is on show. */
  followRepair(branch) {
    if (!branch.repair || branch.repair.commit === this.#queries.repair?.commit) return;
    this.#queries.repair = repairOf(branch);
    if (this.#view === "repair") this.#show("repair").catch((error) => showProblem(error.message));
    else this.draw();
  }

  /** A version that the user has not seen opens on what differs from the one that they have. */
  async prepare({ latest, earlier }) {
    const isNew = latest?.commit !== this.branch.commit;
    const before = isNew ? latest : earlier;
    if (before) {
      const query = between(before, this.branch);
      const differing = await filesOf(this.run, query).catch(() => []); // git may have dropped that version
      if (differing.length) this.#queries.since = query;
    }
    try {
      await this.#show(isNew && this.#queries.since ? "since" : "whole");
    } catch (error) { // a branch whose commits are gone can still be rejected
      redraw(this.element, h("p", { class: "notice failed" }, `The diff cannot be shown. ${error.message}`));
    }
  }

  async #show(view) {
    this.#files = await filesOf(this.run, this.#queries[view]);
    this.#view = view;
    this.draw();
  }

  draw() {
    const query = this.#queries[this.#view];
    const toggle = (id, label, isOn, work) => h("button", { id, "aria-pressed": String(isOn), onclick: action(work) }, label);
    const views = Object.keys(this.#queries).map((view) =>
      toggle(`view-${view}`, LABELS[view], view === this.#view, () => this.#show(view)));
    const layout = toggle("layout", "Side by side", isSideBySide(), () => {
      toggleSideBySide();
      this.draw();
    });
    const legend = this.#view === "repair" &&
      h("p", { class: "muted" }, "From what git made of the merge, with its conflict markers, to what the resolver left.");
    redraw(this.element, h("div", { class: "views" }, views, layout), legend, drawDiff(this.#files, {
      commit: query.commit,
      untested: query.commit === this.branch.commit ? this.branch.evidence?.untested ?? [] : [],
      draft: this.draft,
      onComment: this.onComment,
      fetchFile: async (file) => (await filesOf(this.run, { ...query, file }))[0],
    }));
  }
}
