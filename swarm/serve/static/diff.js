// A change as a list of files, each with its diff. diff2html draws the lines, and escapes their text.

import { h, redraw, showProblem, withCode } from "./dom.js";
import { recall, remember } from "./memory.js";
import { counted } from "./words.js";

const LINE_NUMBERS = ".d2h-code-linenumber:not(.d2h-info), .d2h-code-side-linenumber:not(.d2h-emptyplaceholder)";
const MOST_OPEN_FILES = 40;
const MOST_HIGHLIGHTED_CHARACTERS = 100_000;

export const isSideBySide = () => recall("sideBySide", false) && innerWidth > 800;
export const toggleSideBySide = () => remember("sideBySide", !isSideBySide());

/**
 * `fetchFile(index)` gets a file whose patch was left out. Comments on lines go into `draft` under `commit`,
 * and `onComment` is called after each change to them. The `untested` lines get a remark.
 */
export function drawDiff(files, context) {
  if (!files.length) return h("p", { class: "muted" }, "No file differs.");
  const sections = files.map((file, at) => fileSection(file, at < MOST_OPEN_FILES, context));
  const entries = files.map((file, at) => {
    const reveal = () => {
      sections[at].open = true;
      sections[at].querySelector("summary").focus();
      sections[at].scrollIntoView();
    };
    return h("button", { class: "file-entry", onclick: reveal }, fileLabel(file));
  });
  const list = h("details", { class: "file-list", open: files.length <= 12 && "" },
    h("summary", {}, counted(files.length, "file")),
    entries);
  return [list, sections];
}

function fileLabel(file) {
  return [
    h("code", {}, file.path),
    file.generated && h("span", { class: "pill pending" }, "generated"),
    file.deleted && h("span", { class: "pill failed" }, "deleted"),
    h("span", { class: "counts" },
      h("span", { class: "state done" }, `+${file.added}`), " ",
      h("span", { class: "state failed" }, `−${file.removed}`)),
  ];
}

function fileSection(file, mayOpen, context) {
  const body = h("div");
  const section = h("details", { class: "file" }, h("summary", {}, fileLabel(file)), body);
  const hasComments = context.draft.comments.some((comment) => comment.path === file.path);
  if (file.patch !== null && (hasComments || (mayOpen && !file.generated))) {
    section.open = true;
    drawPatch(body, file, context);
  }
  section.ontoggle = async () => {
    if (!section.open || body.hasChildNodes()) return;
    try {
      drawPatch(body, file.patch === null ? await context.fetchFile(file.index) : file, context);
    } catch (error) {
      showProblem(error.message);
    }
  };
  return section;
}

function drawPatch(body, file, context) {
  const options = {
    outputFormat: isSideBySide() ? "side-by-side" : "line-by-line",
    wrapLines: true,
    matching: "lines",
    highlight: file.patch.length < MOST_HIGHLIGHTED_CHARACTERS,
    drawFileList: false,
    fileContentToggle: false,
    stickyFileHeaders: false,
  };
  new Diff2HtmlUI(body, file.patch, options).draw();
  // diff2html's own heading is hidden, and with it these facts.
  const facts = file.patch.split("\n@@", 1)[0].match(/^(rename from|old mode|new mode) .*/gm);
  if (facts) body.prepend(h("p", { class: "muted" }, facts.join(", ")));
  if (file.is_cut) body.append(h("p", { class: "notice" }, "This file's diff is too long to show whole: swarm diff has the rest."));
  allowComments(body, file, context);
  markUntested(body, context.untested.filter((each) => each.path === file.path));
}

function markUntested(body, untested) {
  if (!untested.length) return;
  for (const cell of body.querySelectorAll(`:is(${LINE_NUMBERS}).d2h-ins`)) {
    const found = untested.find((each) => each.line === placeOf(cell).line);
    if (!found) continue;
    const remark = h("td", { colspan: cell.parentElement.children.length }, withCode(`No test fails if ${found.mistake}`));
    cell.parentElement.after(h("tr", { class: "untested" }, remark));
  }
}

/** Makes each line's number a button. A file is one stop for the Tab key, and the arrows move inside it. */
function allowComments(body, file, context) {
  const numbers = [...body.querySelectorAll(LINE_NUMBERS)].filter((cell) => cell.textContent.trim());
  const earlier = new Set(context.draft.comments.filter((one) => one.path === file.path && one.commit === context.commit));
  numbers.forEach((cell, at) => {
    const place = placeOf(cell);
    const startComment = () => {
      const comment = { commit: context.commit, path: file.path, ...place, text: "" };
      context.draft.comments.push(comment);
      addEditor(cell, comment, context).focus();
    };
    cell.role = "button";
    cell.ariaLabel = `Comment on ${place.isRemoved ? "removed " : ""}line ${place.line} of ${file.path}`;
    cell.tabIndex = at === 0 ? 0 : -1;
    cell.onclick = startComment;
    cell.onkeydown = (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) numbers[at + step]?.focus();
      else if (event.key === "Enter" || event.key === " ") startComment();
      else return;
      event.preventDefault();
    };
    for (const comment of earlier) {
      if (comment.line !== place.line || comment.code !== place.code || comment.isRemoved !== place.isRemoved) continue;
      addEditor(cell, comment, context);
      earlier.delete(comment);
    }
  });
}

function placeOf(cell) {
  const isRemoved = cell.classList.contains("d2h-del");
  // A line that both versions have has two numbers, in one cell or in two. The new one comes last.
  const numbered = cell.classList.contains("d2h-cntx") ? [...cell.parentElement.querySelectorAll(LINE_NUMBERS)].at(-1) : cell;
  const line = Number(numbered.textContent.trim().split(/\s+/).at(-1));
  const code = cell.nextElementSibling.querySelector(".d2h-code-line-ctn").textContent.slice(0, 200);
  return { line, isRemoved, code };
}

function addEditor(cell, comment, { draft, onComment }) {
  const row = h("tr", { class: "line-comment" });
  const discard = () => {
    draft.remove(comment);
    row.remove();
    cell.focus();
    onComment();
  };
  const editor = h("textarea", { rows: 2, "aria-label": `Your comment on line ${comment.line}` }, comment.text);
  editor.oninput = () => {
    comment.text = editor.value;
    draft.save();
    onComment();
  };
  editor.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    if (editor.value.trim()) cell.focus();
    else discard();
  };
  const content = h("div", {}, editor, h("button", { onclick: discard }, "Remove"));
  redraw(row, h("td", { colspan: cell.parentElement.children.length }, content));
  cell.parentElement.after(row);
  return editor;
}
