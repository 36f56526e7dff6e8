// Follows the address (#/RUN/PAGE/SCOPE) and the server's events, and draws at most once a frame.

import { $, action, appendFollowing, clock, h, link, redraw, request, showProblem } from "./dom.js";
import { MARKS, drawGraph } from "./graph.js";
import { drawBranch } from "./review.js";
import { drawActors, drawRuns, drawSummary, isLive } from "./summary.js";
import { drawTimeline } from "./timeline.js";

const PAGES = { overview: "Overview", review: "Review", logs: "Logs", room: "Room" };
const state = { runs: null, run: null, scopes: new Map(), activity: {}, merging: null, choices: [] };
const stale = new Set();
let at = {}, stream = null;

const HANDLERS = {
  runs(runs) {
    state.runs = runs;
    if (!at.run && runs.length) location.replace(link(runs[0].run));
  },
  run: (run) => (state.run = run),
  activity: (activity) => (state.activity = activity),
  merging: (text) => (state.merging = $("integrate").disabled ? text : null),
  problem: showProblem,
  scopes(changed) {
    for (const scope of changed) state.scopes.set(scope.id, scope);
  },
  log(lines) {
    appendFollowing($("log"), lines.map((line) => h("div", { class: /^(──|━━)/.test(line) && "heading" }, line || " ")), 5000);
  },
  room(posts) {
    const short = (address) => address.replace(/^branch:.*\//, "").replace(/^(run|room):.*/, "$1");
    appendFollowing($("posts"), posts.map((post) => h("div", { class: "post" },
      h("time", {}, clock(post.at)), h("b", {}, short(post.from), !post.to.startsWith("room:") && ` → ${short(post.to)}`),
      h("code", {}, post.type), h("span", {}, post.text))), 1000);
  },
};

function navigate() {
  const [run, page, scope] = location.hash.split("/").slice(1).map(decodeURIComponent);
  if (run !== at.run) Object.assign(state, { run: null, scopes: new Map(), activity: {} });
  at = { run, page: page in PAGES ? page : "overview", scope };
  $("problem").hidden = true;
  const query = new URLSearchParams({ run: run ?? "", log: at.page === "logs" ? (scope ?? "") : "" });
  if (!stream?.url.endsWith(`?${query}`)) connect(query);
  invalidate("runs", "scopes", "page");
}

function connect(query) {
  stream?.close();
  stream = new EventSource(`/api/stream?${query}`);
  stream.onerror = () => ($("offline").hidden = false);
  stream.onopen = () => {
    $("offline").hidden = true;
    for (const id of ["log", "posts"]) $(id).replaceChildren(); // a new stream starts from the beginning
  };
  for (const [name, handle] of Object.entries(HANDLERS)) {
    stream.addEventListener(name, (event) => {
      handle(JSON.parse(event.data));
      invalidate(name);
    });
  }
}

function invalidate(...parts) {
  if (!stale.size) requestAnimationFrame(draw);
  for (const part of parts) stale.add(part);
}

function draw() {
  const due = new Set(stale), now = Date.now() / 1000;
  stale.clear();
  $("empty").hidden = state.runs?.length !== 0 || Boolean(at.run);
  $("run").hidden = !state.run;
  if (due.has("runs") && state.runs) drawRuns(state.runs, at.run);
  if (!state.run) return;
  for (const page in PAGES) $(page).hidden = page !== at.page;
  drawSummary(state, now);
  if (due.has("page") || due.has("run")) {
    redraw($("tabs"), Object.entries(PAGES).map(([page, name]) =>
      h("a", { href: link(at.run, page), "aria-current": page === at.page && "page" }, name)));
  }
  if (at.page === "overview") {
    drawActors(state, now);
    if (due.has("scopes")) drawGraph(at.run, state.scopes);
    const end = isLive(state.run) ? now : state.run.created + state.run.seconds;
    if (due.has("clock") || due.has("page") || due.has("scopes")) drawTimeline(at.run, state.scopes, end);
  } else if (at.page === "room") {
    if (due.has("page")) $("posts").scrollTop = $("posts").scrollHeight;
  } else if (due.has("scopes")) drawChoices();
}

function drawChoices() {
  const isReview = at.page === "review";
  state.choices = [...state.scopes.values()].filter((scope) => (isReview ? scope.commit : scope.attempts || scope.history?.length));
  if (!at.scope && state.choices.length) return location.replace(link(at.run, at.page, state.choices[0].id));
  redraw($(isReview ? "branches" : "logged"), state.choices.map((scope) => {
    const status = isReview ? ({ approved: "done", rejected: "failed" }[scope.verdict] ?? "pending") : scope.status;
    const isCurrent = scope.id === at.scope;
    return h("a", { href: link(at.run, at.page, scope.id), "aria-current": isCurrent && "page", tabindex: isCurrent ? 0 : -1 },
      h("span", { class: `mark ${status}`, title: scope.verdict ?? scope.status }, MARKS[status]),
      h("b", {}, scope.id), " ", h("span", { class: "muted" }, scope.title));
  }));
  if (isReview) drawBranch(at.run, state.scopes.get(at.scope));
}

function onKey({ key, target, ctrlKey, metaKey, altKey }) {
  if (target.matches("input") || ctrlKey || metaKey || altKey || !state.run) return;
  const page = Object.keys(PAGES)[key - 1], step = { j: 1, k: -1 }[key];
  const next = step && at.scope && state.choices[state.choices.findIndex((scope) => scope.id === at.scope) + step];
  if (page) location.hash = link(at.run, page);
  if (next) {
    document.querySelector(`.list [href="${CSS.escape(link(at.run, at.page, next.id))}"]`).scrollIntoView({ block: "nearest" });
    location.hash = link(at.run, at.page, next.id);
  }
}

for (const name of ["cancel", "resume", "integrate"]) {
  $(name).onclick = action(() => request(`${at.run}/${name}`, {}).finally(() => {
    state.merging = null;
    invalidate("run");
  }));
}
$("theme").onclick = () => {
  const isDark = (localStorage.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light")) === "dark";
  document.documentElement.style.colorScheme = localStorage.theme = isDark ? "light" : "dark";
};
document.documentElement.style.colorScheme = localStorage.theme ?? "";
addEventListener("hashchange", navigate);
addEventListener("keydown", onKey);
addEventListener("resize", () => invalidate("clock"));
setInterval(() => state.run && isLive(state.run) && invalidate("clock"), 1000);
navigate();
