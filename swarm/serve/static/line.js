// The line: what has landed, what is queued behind it, and what has gone back to its agent for a mend.

import { $, h, link, update } from "./dom.js";
import { counted, short } from "./words.js";

const MOST_LANDED = 12;
const COLOURS = { verifying: "running", verified: "done", mending: "skipped" };

export function drawLine({ run, scopes }) {
  const line = run.line;
  $("line").hidden = !line;
  if (!line) return;

  const chip = (id, page, colour, step) => {
    const notes = [step, line.mends[id] > 0 && counted(line.mends[id], "mend")].filter(Boolean);
    return h("a", { class: `chip ${colour}`, href: link(run.run, page, id) }, id, notes.length > 0 && h("small", {}, notes.join(", ")));
  };
  const onItsWay = (id) => {
    const step = scopes.get(id)?.line_step;
    return chip(id, "logs", COLOURS[step] ?? "pending", step);
  };
  // Rejected work stays on the line until that has been rebuilt.
  const onTheLine = (id) => {
    if (scopes.get(id)?.verdict === "rejected") return chip(id, "review", "failed", "rejected, and still on it");
    return chip(id, "review", "done");
  };
  const row = (name, chips) => h("div", { class: "lane", "data-lane": name }, h("span", { class: "muted" }, name), h("div", {}, chips.length ? chips : "none"));

  const hidden = line.landed.length - MOST_LANDED;
  const landed = line.landed.slice(-MOST_LANDED).map(onTheLine);
  if (hidden > 0) landed.unshift(h("small", {}, `${hidden} earlier`));
  const unplaced = [...scopes.values()].filter((scope) => scope.line_step === "queued" && !line.queue.includes(scope.id));
  const queue = [...line.queue, ...unplaced.map((scope) => scope.id)];
  const mends = Object.values(line.mends).reduce((sum, count) => sum + count, 0);
  const facts = `${line.branch} at ${short(line.tip)} · ${line.landed.length} landed · ${counted(mends, "mend")}`;

  update($("line"),
    h("h2", {}, "The line", h("small", { class: "aside" }, facts)),
    row("Landed", landed),
    row("Queue", queue.map(onItsWay)),
    row("Mending", line.mending.map((id) => chip(id, "logs", "skipped"))));
}
