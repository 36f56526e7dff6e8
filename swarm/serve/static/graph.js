// The dependency graph. It is laid out once for each plan; a change of state only recolours a node.

import { $, clip, link, svg } from "./dom.js";

export const MARKS = { done: "✓", running: "●", pending: "○", failed: "✗", skipped: "–", cancelled: "–" };
const ROOMY = { width: 184, height: 44, across: 44, down: 10, rows: 12 };
const DENSE = { width: 13, height: 13, across: 3, down: 3, rows: 22 };
const MOST_EDGES = 400;

let drawn = { plan: null, nodes: new Map() };
const parentsOf = (scope) => [...(scope.depends_on ?? []), ...(scope.after ?? [])];

export function drawGraph(run, scopes) {
  const plan = run + JSON.stringify([...scopes.values()].map((scope) => [scope.id, scope.title, parentsOf(scope)]));
  if (plan !== drawn.plan) drawn = { plan, nodes: build(run, scopes) };
  for (const scope of scopes.values()) {
    const node = drawn.nodes.get(scope.id);
    if (node.dataset.status === scope.status) continue;
    node.dataset.status = scope.status;
    node.setAttribute("class", `node ${scope.status}`);
    node.querySelector("title").textContent = `${scope.id}, ${scope.status}: ${scope.error ?? scope.title}`;
    const mark = node.querySelector(".mark");
    if (mark) mark.textContent = MARKS[scope.status];
  }
}

/** Each scope goes one layer right of the last that it waits for. */
function layersOf(scopes) {
  const waiting = new Map(), followers = new Map([...scopes.keys()].map((id) => [id, []]));
  for (const scope of scopes.values()) {
    const parents = new Set(parentsOf(scope).filter((id) => scopes.has(id)));
    waiting.set(scope.id, parents.size);
    for (const id of parents) followers.get(id).push(scope.id);
  }
  const layers = [];
  for (let layer = [...scopes.keys()].filter((id) => !waiting.get(id)); layer.length; ) {
    layers.push(layer);
    layer = layer.flatMap((id) => followers.get(id)).filter((id) => waiting.set(id, waiting.get(id) - 1).get(id) === 0);
  }
  return [...layers, [...scopes.keys()].filter((id) => waiting.get(id) > 0)].filter((layer) => layer.length);
}

function build(run, scopes) {
  const size = scopes.size > 80 ? DENSE : ROOMY, places = new Map(), nodes = new Map();
  let left = 2, bottom = 0;
  for (const layer of layersOf(scopes)) {
    layer.forEach((id, at) => {
      const x = left + Math.floor(at / size.rows) * (size.width + size.across);
      places.set(id, { x, y: 2 + (at % size.rows) * (size.height + size.down) });
      bottom = Math.max(bottom, places.get(id).y + size.height + 2);
    });
    left += Math.ceil(layer.length / size.rows) * (size.width + size.across) + (size === DENSE ? 14 : 0);
  }
  const edges = [...scopes.values()].flatMap((scope) => parentsOf(scope).filter((id) => places.has(id)).map((id) => [id, scope]));
  for (const [id, { x, y }] of places) {
    const labels = size === DENSE ? [] : [
      svg("text", { class: "mark", x: 11, y: 18 }),
      svg("text", { class: "id", x: 28, y: 18 }, clip(id, 19)),
      svg("text", { x: 11, y: 35 }, clip(scopes.get(id).title ?? "", 26)),
    ];
    const box = svg("rect", { width: size.width, height: size.height, rx: size === DENSE ? 3 : 7 });
    const place = { href: link(run, "logs", id), transform: `translate(${x} ${y})`, tabindex: size === DENSE ? -1 : 0 };
    nodes.set(id, svg("a", place, svg("title"), box, labels));
  }
  const curves = edges.length > MOST_EDGES ? [] : edges.map(([id, scope]) => {
    const from = places.get(id), to = places.get(scope.id), middle = size.height / 2, x = from.x + size.width;
    const d = `M${x} ${from.y + middle}C${x + 30} ${from.y + middle} ${to.x - 30} ${to.y + middle} ${to.x} ${to.y + middle}`;
    return svg("path", { d, class: scope.depends_on.includes(id) ? "edge" : "edge soft" });
  });
  const frame = { width: Math.max(left - size.across, 0) + 2, height: bottom, class: size === DENSE ? "dense" : "roomy" };
  $("graph").replaceChildren(svg("svg", frame, curves, [...nodes.values()]));
  return nodes;
}
