// Elements are only ever built from text nodes, so titles, logs and diffs cannot become markup.

export const $ = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "style") Object.assign(element.style, value);
    else if (name.startsWith("on")) element[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  element.append(...children.flat().filter((child) => child || child === 0));
  return element;
}

export const h = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Replaces the children, and keeps the keyboard's place among links. */
export function redraw(parent, children) {
  const focused = parent.contains(document.activeElement) && document.activeElement.getAttribute("href");
  parent.replaceChildren(...children.filter(Boolean));
  if (focused) parent.querySelector(`[href="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

/** Appends, drops the oldest past `most`, and follows the end unless the reader has scrolled away. */
export function appendFollowing(parent, children, most) {
  const atEnd = parent.scrollHeight - parent.scrollTop - parent.clientHeight < 40;
  parent.append(...children);
  while (parent.childElementCount > most) parent.firstChild.remove();
  if (atEnd) parent.scrollTop = parent.scrollHeight;
}

export const link = (...parts) => "#/" + parts.filter(Boolean).map(encodeURIComponent).join("/");
export const clip = (text, most) => (text.length > most ? text.slice(0, most - 1) + "…" : text);
export const clock = (at) => new Date(at * 1000).toLocaleTimeString([], { hour12: false });

export function duration(seconds) {
  const whole = Math.max(0, Math.round(seconds));
  if (whole < 60) return `${whole}s`;
  const [large, small] = whole < 3600 ? ["m", "s"] : ["h", "m"];
  const units = whole < 3600 ? whole : Math.floor(whole / 60);
  return `${Math.floor(units / 60)}${large} ${units % 60}${small}`;
}

export function dollars(cost) {
  if (cost?.dollars == null) return "unknown";
  return `${cost.partial ? "≥ " : ""}$${cost.dollars.toFixed(cost.dollars < 0.1 ? 4 : 2)}`;
}

export async function request(route, body) {
  const options = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const answer = await fetch(`/api/runs/${route}`, options);
  const document = await answer.json().catch(() => ({}));
  if (!answer.ok) throw new Error(document.message ?? `The server answered ${answer.status}.`);
  return document;
}

/** A click handler that disables its button while it works, and shows what went wrong. */
export const action = (work) => async ({ currentTarget: button }) => {
  button.disabled = true;
  $("problem").hidden = true;
  try {
    await work();
  } catch (error) {
    showProblem(error.message);
  } finally {
    button.disabled = false;
  }
};

export function showProblem(text) {
  $("problem").textContent = text;
  $("problem").hidden = false;
}
