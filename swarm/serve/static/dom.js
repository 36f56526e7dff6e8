// Builds elements. Strings only ever become text nodes, so a title or a log cannot become markup.

import morphdom from "./vendor/morphdom-2.7.8/morphdom-esm.js";

export const $ = (id) => document.getElementById(id);

/** Children may be nested in arrays. Those that are false, null or empty are left out. */
function present(children) {
  return children.flat(Infinity).filter((child) => child || child === 0);
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "style") Object.assign(element.style, value);
    else if (name.startsWith("on")) element[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

export function h(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Replaces the children. */
export function redraw(parent, ...children) {
  keepingFocus(parent, () => parent.replaceChildren(...present(children)));
}

/**
 * Changes the children in place, since replacing an element between a press and its release would swallow the click.
 * An element is recognised by its `id` or its `data-key`.
 */
export function update(parent, ...children) {
  const fresh = fill(parent.cloneNode(), {}, children);
  const getNodeKey = (node) => node.id || node.dataset?.key;
  keepingFocus(parent, () => morphdom(parent, fresh, { childrenOnly: true, getNodeKey, onBeforeElUpdated: carryOver }));
}

/** What a comparison of attributes would get wrong. */
function carryOver(shown, fresh) {
  shown.onclick = fresh.onclick;
  fresh.ariaBusy = shown.ariaBusy;
  // The page's security policy refuses a style that is set as an attribute.
  if (shown.style.cssText !== fresh.style.cssText) shown.style.cssText = fresh.style.cssText;
}

/** The keyboard's place goes to the element with the same id or address, or else to the region around it. */
function keepingFocus(parent, change) {
  const focused = document.activeElement;
  const hadFocus = parent.contains(focused);
  change();
  if (!hadFocus || document.activeElement === focused) return;
  const name = ["id", "href"].find((attribute) => focused.hasAttribute(attribute));
  const same = name && parent.querySelector(`[${name}="${CSS.escape(focused.getAttribute(name))}"]`);
  (same || parent.closest("[tabindex]"))?.focus({ preventScroll: true });
}

/** Appends, drops the oldest past `most`, and follows the end unless the reader has scrolled away. */
export function appendFollowing(parent, children, most) {
  const isAtEnd = parent.scrollHeight - parent.scrollTop - parent.clientHeight < 40;
  parent.append(...children);
  while (parent.childElementCount > most) parent.firstChild.remove();
  if (isAtEnd) parent.scrollTop = parent.scrollHeight;
}

/** Text in which `backticks` mark code. */
export function withCode(text) {
  return text.split(/(?<!`)`([^`\n]+)`(?!`)/).map((piece, at) => (at % 2 ? h("code", {}, piece) : piece));
}

export function notice(kind, ...content) {
  return h("p", { class: `notice ${kind}` }, content);
}

export function link(...parts) {
  return "#/" + parts.filter(Boolean).map(encodeURIComponent).join("/");
}

/** A link to another site. The address comes from a forge, so any but a web address gives nothing. */
export function webLink(url, label) {
  return /^https?:\/\//.test(url ?? "") && h("a", { class: "plain", href: url, target: "_blank", rel: "noreferrer" }, label);
}
