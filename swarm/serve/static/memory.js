// What this browser remembers: choices, unsent comments, and the version of each branch that was last looked at.

// Serves for this visit when the browser has no storage to give.
const fallback = new Map();

export function recall(key, otherwise = null) {
  if (fallback.has(key)) return fallback.get(key);
  try {
    return JSON.parse(localStorage.getItem(key)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    fallback.set(key, value);
  }
}

/** What the user has written about one scope, and not sent yet. */
export class Draft {
  constructor(key) {
    this.key = `draft/${key}`;
    const stored = recall(this.key, { text: "", comments: [] });
    this.text = stored.text;
    /** Each has a commit, a path, a line, isRemoved, the line's code and a text. */
    this.comments = stored.comments;
  }

  save() {
    remember(this.key, { text: this.text, comments: this.written() });
  }

  written() {
    return this.comments.filter((comment) => comment.text.trim());
  }

  remove(comment) {
    this.comments = this.comments.filter((other) => other !== comment);
    this.save();
  }

  clear() {
    this.text = "";
    this.comments = [];
    this.save();
  }

  /** All of it as one message. Each line is quoted, since its number may have changed by the time it is read. */
  message() {
    const onLines = this.written().map((comment) => {
      const place = `${comment.path}:${comment.line}${comment.isRemoved ? " (a removed line)" : ""}`;
      return `${place}\n> ${comment.code}\n${comment.text.trim()}`;
    });
    return [this.text.trim(), ...onLines].filter(Boolean).join("\n\n");
  }
}

/** The `latest` version of a branch that was on show, and the one `earlier`. Each is a start and a commit, or missing. */
export function looksAt(key) {
  return recall(`seen/${key}`, {});
}

export function noteLook(key, { start, commit }) {
  const { latest } = looksAt(key);
  if (latest?.commit !== commit) remember(`seen/${key}`, { latest: { start, commit }, earlier: latest });
}
