// One lane for each actor, with a bar for each attempt.

import { $, h, link, redraw, svg } from "./dom.js";
import { clip, duration } from "./words.js";

const LANE_HEIGHT = 26;
const LABEL_WIDTH = 76;
const AXIS_HEIGHT = 18;
const TICK_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200];

export function drawTimeline(run, scopes, now) {
  const attempts = [...scopes.values()].flatMap((scope) => (scope.history ?? []).map((attempt) => ({ ...attempt, id: scope.id })));
  if (!attempts.length) return redraw($("timeline"), h("p", { class: "muted" }, "No attempt has begun."));

  const actors = [...new Set(attempts.map((attempt) => attempt.actor))].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const lanes = new Map(actors.map((actor, at) => [actor, AXIS_HEIGHT + at * LANE_HEIGHT]));
  const start = attempts.reduce((least, attempt) => Math.min(least, attempt.began), Infinity);
  const end = attempts.reduce((most, attempt) => Math.max(most, attempt.ended ?? now), 0);
  const span = Math.max(end - start, 1);
  const width = Math.max($("timeline").clientWidth, 300);
  const height = AXIS_HEIGHT + actors.length * LANE_HEIGHT;
  const x = (at) => LABEL_WIDTH + ((at - start) / span) * (width - LABEL_WIDTH - 2);

  const mostTicks = Math.min(width / 90, 9);
  const step = TICK_SECONDS.find((seconds) => span / seconds < mostTicks) ?? span / mostTicks;
  const ticks = [];
  for (let seconds = 0; seconds <= span; seconds += step) {
    ticks.push(svg("path", { class: "tick", d: `M${x(start + seconds)} 2V${height}` }));
    ticks.push(svg("text", { x: x(start + seconds) + 4, y: 11 }, duration(seconds)));
  }
  const names = actors.map((actor) => svg("text", { x: 0, y: lanes.get(actor) + 16 }, actor));
  const bars = attempts.map((attempt) => bar(run, attempt, now, x, lanes.get(attempt.actor)));
  redraw($("timeline"), svg("svg", { width, height }, ticks, names, bars));
}

function bar(run, attempt, now, x, y) {
  const end = attempt.ended ?? now;
  const left = x(attempt.began);
  const length = Math.max(x(end) - left - 1, 1);
  const status = statusOf(attempt);
  const isLanding = attempt.step === "land" || attempt.step === "verify";
  return svg("a", { href: link(run, "logs", attempt.id), class: `node ${status} ${isLanding ? "landing" : ""}`, tabindex: -1 },
    svg("title", {}, `${attempt.id}${isLanding ? ", landing" : ""}: ${attempt.failure ?? status}, ${duration(end - attempt.began)}`),
    svg("rect", { x: left, y: y + 2, width: length, height: LANE_HEIGHT - 6, rx: length > 8 ? 4 : 0 }),
    length > 64 && svg("text", { class: "id", x: left + 6, y: y + 16 }, clip(attempt.id, Math.floor((length - 8) / 8))));
}

function statusOf({ ended, failure }) {
  if (!ended) return "running";
  if (!failure) return "done";
  return failure === "stopped" ? "cancelled" : "failed";
}
