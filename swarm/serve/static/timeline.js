// One lane for each actor, with a bar for each attempt.

import { $, h, link, svg, update } from "./dom.js";
import { SteadyList } from "./pointer.js";
import { byName, clip, duration } from "./words.js";

const LANE_HEIGHT = 26;
const LABEL_WIDTH = 76;
const AXIS_HEIGHT = 18;
const TICK_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200];

const actorLanes = new SteadyList($("timeline"));
let pixelsPerSecond = 1;

export function drawTimeline(run, scopes, now) {
  const attempts = [...scopes.values()].flatMap((scope) => (scope.history ?? []).map((attempt) => ({ ...attempt, id: scope.id })));
  if (!attempts.length) return update($("timeline"), h("p", { class: "muted" }, "No attempt has begun."));

  const sorted = [...new Set(attempts.map((attempt) => attempt.actor))].sort(byName);
  const actors = actorLanes.arrange(sorted.map((key) => ({ key }))).map((lane) => lane.key);
  const lanes = new Map(actors.map((actor, at) => [actor, AXIS_HEIGHT + at * LANE_HEIGHT]));
  const start = attempts.reduce((least, attempt) => Math.min(least, attempt.began), Infinity);
  const end = attempts.reduce((most, attempt) => Math.max(most, attempt.ended ?? now), 0);
  const span = Math.max(end - start, 1);
  // Under the pointer it keeps its scale, and grows to the right.
  if (!actorLanes.isHeld) pixelsPerSecond = (Math.max($("timeline").clientWidth, 300) - LABEL_WIDTH - 2) / span;
  const width = Math.round(LABEL_WIDTH + span * pixelsPerSecond + 2);
  const height = AXIS_HEIGHT + actors.length * LANE_HEIGHT;
  const x = (at) => LABEL_WIDTH + (at - start) * pixelsPerSecond;

  const mostTicks = Math.min(width / 90, 9);
  const step = TICK_SECONDS.find((seconds) => span / seconds < mostTicks) ?? span / mostTicks;
  const ticks = [];
  for (let seconds = 0; seconds <= span; seconds += step) {
    ticks.push(svg("path", { class: "tick", d: `M${x(start + seconds)} 2V${height}` }));
    ticks.push(svg("text", { x: x(start + seconds) + 4, y: 11 }, duration(seconds)));
  }
  const names = actors.map((actor) => svg("text", { x: 0, y: lanes.get(actor) + 16 }, actor));
  const bars = attempts.map((attempt) => bar(run, attempt, now, x, lanes.get(attempt.actor)));
  update($("timeline"), svg("svg", { width, height }, svg("g", {}, ticks), svg("g", {}, names), svg("g", {}, bars)));
}

function bar(run, attempt, now, x, y) {
  const end = attempt.ended ?? now;
  const left = x(attempt.began);
  const length = Math.max(x(end) - left - 1, 1);
  const status = statusOf(attempt);
  const isLanding = attempt.step === "land" || attempt.step === "verify";
  const place = { "data-key": `${attempt.id}/${attempt.began}`, href: link(run, "logs", attempt.id) };
  return svg("a", { ...place, class: `node ${status} ${isLanding ? "landing" : ""}`, tabindex: -1 },
    svg("title", {}, `${attempt.id}${isLanding ? ", in the merge queue" : ""}: ${attempt.failure ?? status}, ${duration(end - attempt.began)}`),
    svg("rect", { x: left, y: y + 2, width: length, height: LANE_HEIGHT - 6, rx: length > 8 ? 4 : 0 }),
    length > 64 && svg("text", { class: "id", x: left + 6, y: y + 16 }, clip(attempt.id, Math.floor((length - 8) / 8))));
}

function statusOf({ ended, failure }) {
  if (!ended) return "running";
  if (!failure) return "done";
  if (failure === "question") return "blocked";
  return failure === "stopped" ? "cancelled" : "failed";
}
