// One version of a branch in three views: all of it, what is new since the last look, and what a retry did to it.

import { action, showError } from "./actions.js";
import { drawDiff, isSideBySide, markUntested, toggleSideBySide } from "./diff.js";
import { h, notice, redraw, update } from "./dom.js";
import { get } from "./server.js";
import { listed } from "./words.js";

const LABELS = { whole: "The whole change", since: "Since you last looked", retry: "The retry" };

/** The query for how one version of a change differs from an earlier one, leaving aside what each stands on. */
function between(earlier, later) {
  return { start: later.start, commit: later.commit, seen_start: earlier.start, seen_commit: earlier.commit };
}

/** What an agent changed after the branch was done, to make it merge. */
function retryOf(branch) {
  return { ...between(branch, { start: branch.repair.onto, commit: branch.repair.commit }), markers: true };
}

const diffOf = (run, query) => get(`${run}/diff`, query);

/** A conflict counts even if no file differs: the new version has then given up its own lines. */
async function differs(run, query) {
  const { files, conflicts } = await diffOf(run, query);
  return files.length > 0 || conflicts.length > 0;
}

/** True also after a clean rebase. `later` is null if the branch has gone back to its agent. */
export async function isSameChange(run, earlier, later) {
  if (!later) return false;
  if (earlier.commit === later.commit) return true;
  return !(await differs(run, between(earlier, later)));
}

export class Changes {
  element = h("div", { class: "card", id: "changes" });
  /** For each view that this branch has. */
  #queries;
  #view = "whole";
  #diff = { files: [], conflicts: [] };
  #untested;

  constructor(run, branch, draft) {
    this.run = run;
    this.branch = branch;
    this.draft = draft;
    this.#untested = branch.untested;
    this.#queries = { whole: { start: branch.start, commit: branch.commit } };
    if (branch.repair) this.#queries.retry = retryOf(branch);
  }

  /** The same change, of which more is known by now: its evidence, or a retry in the merge queue. */
  follow(branch) {
    this.#untested = branch.untested;
    markUntested(this.element, this.#untestedOnShow());
    if (!branch.repair || branch.repair.commit === this.#queries.retry?.commit) return;
    this.#queries.retry = retryOf(branch);
    if (this.#view === "retry") this.#show("retry").catch(showError);
    else update(this.element.querySelector(".views") ?? h("div"), this.#viewButtons());
  }

  #untestedOnShow() {
    return this.#view === "retry" ? [] : this.#untested;
  }

  /** A version that the user has not seen opens on what differs from the one that they have. */
  async prepare({ latest, earlier }) {
    const isNew = latest?.commit !== this.branch.commit;
    const before = isNew ? latest : earlier;
    if (before) {
      const query = between(before, this.branch);
      const isDifferent = await differs(this.run, query).catch(() => false); // git may have dropped that version
      if (isDifferent) this.#queries.since = query;
    }
    try {
      await this.#show(isNew && this.#queries.since ? "since" : "whole");
    } catch (error) { // a branch whose commits are gone can still be rejected
      if (error.isOutage) throw error;
      redraw(this.element, notice("failed", `The diff cannot be shown. ${error.message}`));
    }
  }

  async #show(view) {
    this.#diff = await diffOf(this.run, this.#queries[view]);
    this.#view = view;
    this.draw();
  }

  #viewButtons() {
    const toggle = (id, label, isOn, work) => h("button", { id, "aria-pressed": String(isOn), onclick: action(work) }, label);
    const views = Object.keys(this.#queries).map((view) =>
      toggle(`view-${view}`, LABELS[view], view === this.#view, () => this.#show(view)));
    const layout = toggle("layout", "Side by side", isSideBySide(), () => {
      toggleSideBySide();
      this.draw();
    });
    return [views, layout];
  }

  #legend() {
    if (this.#view === "retry") return "From what git made of the merge, with its conflict markers, to what the agent left.";
    const { conflicts } = this.#diff;
    return conflicts.length > 0 &&
      `What you saw conflicts with newer work in ${listed(conflicts)}. There, this shows all that the branch changes now.`;
  }

  draw() {
    const query = this.#queries[this.#view];
    const legend = this.#legend() && h("p", { class: "muted" }, this.#legend());
    redraw(this.element, h("div", { class: "views" }, this.#viewButtons()), legend, drawDiff(this.#diff.files, {
      commit: query.commit,
      untested: () => this.#untestedOnShow(),
      draft: this.draft,
      fetchFile: async (file) => (await diffOf(this.run, { ...query, file })).files[0],
    }));
  }
}
