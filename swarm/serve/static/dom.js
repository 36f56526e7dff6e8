// Builds elements. Strings only ever become text nodes, so a title or a log cannot become markup.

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

/** Replaces the children, and keeps the keyboard's place on an element with the same id or address. */
export function redraw(parent, ...children) {
  const focused = document.activeElement;
  const hadFocus = parent.contains(focused);
  parent.replaceChildren(...present(children));
  if (!hadFocus) return;
  const name = ["id", "href"].find((attribute) => focused.hasAttribute(attribute));
  if (name) parent.querySelector(`[${name}="${CSS.escape(focused.getAttribute(name))}"]`)?.focus({ preventScroll: true });
}

/** Like `redraw`, but leaves the same content alone: replacing an element under the mouse would swallow a click. */
export function update(parent, ...children) {
  const fresh = h("div", {}, children);
  if (fresh.innerHTML !== parent.innerHTML) redraw(parent, ...fresh.childNodes);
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

export function link(...parts) {
  return "#/" + parts.filter(Boolean).map(encodeURIComponent).join("/");
}

export function showProblem(text) {
  $("problem").textContent = text;
  $("problem").hidden = false;
}

/** A click handler that takes no other click while it works, and shows what went wrong. */
export function action(work, onError = (error) => showProblem(error.message)) {
  return async (event) => {
    // By the second click of a double click, the button under the mouse may be the next branch's.
    if (event.detail > 1) return;
    const button = event.currentTarget;
    if (button.ariaBusy) return;
    button.ariaBusy = "true"; // and not disabled, which would lose the keyboard's place
    $("problem").hidden = true;
    try {
      await work();
    } catch (error) {
      onError(error);
    } finally {
      button.ariaBusy = null;
    }
  };
}
