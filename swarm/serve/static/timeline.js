// One lane for each actor, with a bar for each attempt.

import { $, clip, duration, h, link, svg } from "./dom.js";

const LANE = 26, LABELS = 76, AXIS = 18;

export function drawTimeline(run, scopes, now) {
  const attempts = [...scopes.values()].flatMap((scope) => (scope.history ?? []).map((one) => ({ ...one, id: scope.id })));
  if (!attempts.length) return $("timeline").replaceChildren(h("p", { class: "muted" }, "No attempt has begun."));
  const actors = [...new Set(attempts.map((one) => one.actor))].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const lanes = new Map(actors.map((actor, at) => [actor, AXIS + at * LANE]));
  const start = attempts.reduce((least, one) => Math.min(least, one.began), Infinity);
  const span = Math.max(attempts.reduce((most, one) => Math.max(most, one.ended ?? now), 0) - start, 1);
  const width = Math.max($("timeline").clientWidth, 400), height = AXIS + actors.length * LANE;
  const x = (at) => LABELS + ((at - start) / span) * (width - LABELS - 2);
  const step = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200].find((seconds) => span / seconds < 9) ?? span / 8;
  const ticks = Array.from({ length: Math.floor(span / step) + 1 }, (_, at) => at * step).flatMap((seconds) => [
    svg("path", { class: "tick", d: `M${x(start + seconds)} 2V${height}` }),
    svg("text", { x: x(start + seconds) + 4, y: 11 }, duration(seconds)),
  ]);
  const bars = attempts.map((one) => {
    const end = one.ended ?? now, left = x(one.began), length = Math.max(x(end) - left - 1, 1), y = lanes.get(one.actor);
    const status = !one.ended ? "running" : !one.failure ? "done" : one.failure === "stopped" ? "cancelled" : "failed";
    return svg("a", { href: link(run, "logs", one.id), class: `node ${status}`, tabindex: -1 },
      svg("title", {}, `${one.id}: ${one.failure ?? status}, ${duration(end - one.began)}`),
      svg("rect", { x: left, y: y + 2, width: length, height: LANE - 6, rx: length > 8 ? 4 : 0 }),
      length > 34 && svg("text", { class: "id", x: left + 6, y: y + 16 }, clip(one.id, Math.floor((length - 8) / 7.5))));
  });
  const names = actors.map((actor) => svg("text", { x: 0, y: lanes.get(actor) + 16 }, actor));
  $("timeline").replaceChildren(svg("svg", { width, height }, ticks, names, bars));
}
