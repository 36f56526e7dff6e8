// The Logs page, and the Room page.

import { $, appendFollowing, h, link, update, webLink } from "./dom.js";
import { retryButton, stopButton } from "./steering.js";
import { MARKS, clock, shownStatus } from "./words.js";

const MOST_LINES = 5000;
const MOST_POSTS = 1000;

/** Every scope has its place from the start, in the backlog's order. */
export function drawLogList({ run, scopes }, current) {
  update($("logged"), [...scopes.values()].map((scope) => {
    const status = shownStatus(scope);
    const isCurrent = scope.id === current;
    const place = { "data-key": scope.id, href: link(run.run, "logs", scope.id) };
    return h("a", { ...place, "aria-current": isCurrent && "page", tabindex: isCurrent ? 0 : -1 },
      h("span", { class: `mark ${status}`, title: status }, MARKS[status]),
      h("b", {}, scope.id), " ",
      h("span", { class: "muted" }, scope.title));
  }));
}

export function drawLogHeading(state, id) {
  const scope = state.scopes.get(id);
  update($("log-heading"), scope && [
    h("h3", {}, scope.title || id),
    h("span", { class: `pill ${shownStatus(scope)}` }, scope.queue_step ?? shownStatus(scope)),
    webLink(scope.pull_request, "Pull request"),
    state.run.kind === "backlog" && h("div", { class: "actions" }, stopButton(state, scope), retryButton(state, scope)),
  ]);
}

export function appendLog(lines) {
  const rows = lines.map((line) => h("div", { class: /^(──|━━)/.test(line) && "heading" }, line || " "));
  appendFollowing($("log"), rows, MOST_LINES);
}

export function appendPosts(posts) {
  appendFollowing($("posts"), posts.map(roomPost), MOST_POSTS);
}

function roomPost({ at: time, from, to, type, text }) {
  const name = (address) => address.replace(/^branch:.*\//, "").replace(/^(run|room):.*/, "$1");
  return h("div", { class: "post" },
    h("time", {}, clock(time)),
    h("b", {}, name(from), !to.startsWith("room:") && ` → ${name(to)}`),
    h("code", {}, type),
    h("span", {}, text));
}
