// The list of what needs the user, most pressing first. The server orders it.

import { h, link, showProblem } from "./dom.js";
import { get } from "./server.js";

/** For each kind: its heading in the list, its label, and the state whose colour it has. */
const KINDS = {
  asking: ["Questions", "asks", "skipped"],
  question: ["Questions", "blocked", "skipped"],
  decision: ["Decisions", "critical", "failed"],
  failed: ["Stopped short", "failed", "failed"],
  already_done: ["Stopped short", "already done", "skipped"],
  flagged: ["Worth reading", "flagged", "failed"],
  noted: ["Worth reading", "noted", "skipped"],
  unchecked: ["Worth reading", "unchecked", "skipped"],
  untested: ["Worth reading", "untested", "skipped"],
  unverified: ["Worth reading", "unverified", "skipped"],
  verified: ["Nothing stands out", "verified", "pending"],
  covered: ["Nothing stands out", "covered", "running"],
  no_code: ["Nothing stands out", "no code", "pending"],
  proven: ["Nothing stands out", "proven", "done"],
  approved: ["Judged", "approved", "done"],
  rejected: ["Judged", "rejected", "failed"],
};
const PAUSE_MILLISECONDS = 300;

export const isOpen = (item) => item.kind !== "judged";

export function pill(kind) {
  const [, label, colour] = KINDS[kind];
  return h("span", { class: `pill ${colour}` }, label);
}

/** Keeps one run's list current, with one request at a time. */
export class Needs {
  items = [];
  /** The local branch that the run started from, if there is one. */
  target = null;
  mergedBranch = null;
  isComplete = false;
  #isStale = false;
  #isFetching = false;
  #isClosed = false;

  constructor(run, onChange) {
    this.run = run;
    this.onChange = onChange;
  }

  close() {
    this.#isClosed = true;
  }

  find(scope) {
    return this.items.find((item) => item.scope === scope);
  }

  async refresh() {
    this.#isStale = true;
    if (this.#isFetching) return;
    this.#isFetching = true;
    try {
      while (this.#isStale && !this.#isClosed) await this.#fetch();
    } catch (error) {
      if (error.status) showProblem(error.message); // the stream says when the server is away
    } finally {
      this.#isFetching = false;
    }
  }

  async #fetch() {
    this.#isStale = false;
    const answer = await get(`${this.run}/needs`);
    this.items = answer.items;
    this.target = answer.target;
    this.mergedBranch = answer.merged_branch;
    this.isComplete = answer.is_complete;
    this.onChange();
    if (this.isComplete) await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
    else this.#isStale = true;
  }
}

export function listOf(needs, current) {
  let heading = null;
  const rows = needs.items.map((item) => {
    const kind = item.verdict ?? item.kind;
    const [group] = KINDS[kind];
    const isFirst = group !== heading;
    const isCurrent = item.scope === current;
    heading = group;
    const place = { href: link(needs.run, "review", item.scope), "aria-current": isCurrent && "page", tabindex: isCurrent ? 0 : -1 };
    return [
      isFirst && h("h2", {}, group),
      h("a", { ...place, class: "need", title: item.why }, h("b", {}, item.scope), pill(kind), h("small", {}, item.title)),
    ];
  });
  return [rows, !needs.isComplete && h("p", { class: "muted" }, "Reading the branches…")];
}
