// Numbers and times as people read them.

export const MARKS = {
  done: "✓", running: "●", queued: "◐", pending: "○", blocked: "?", rejected: "✗", failed: "✗", skipped: "–", cancelled: "–",
};

/** As stored, a scope in the merge queue is pending, one that waits for an answer has failed, and a rejected one is done. */
export function shownStatus(scope) {
  if (scope.status === "done" && scope.verdict === "rejected") return "rejected";
  if (scope.queue_step) return scope.queue_step === "queued" ? "queued" : "running";
  return scope.outcome === "blocked" ? "blocked" : scope.status;
}

export const short = (commit) => commit.slice(0, 7);
export const byName = (a, b) => a.localeCompare(b, "en", { numeric: true });
export const isLive = (run) => run.status === "running" || (run.status === "suspended" && !run.cause);
export const clock = (at) => new Date(at * 1000).toLocaleTimeString([], { hour12: false });

/** A time, with its date unless that is today. */
export function moment(at) {
  const then = new Date(at * 1000);
  const day = then.toDateString() === new Date().toDateString() ? {} : { weekday: "short", month: "short", day: "numeric" };
  return then.toLocaleString([], { ...day, hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
}

/** How often each value occurs. */
export function tally(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

export function clip(text, most) {
  if (text.length <= most) return text;
  return text.slice(0, most - 1) + "…";
}

export function counted(count, one, many = `${one}s`) {
  return `${count} ${count === 1 ? one : many}`;
}

export function listed(names, most = 8) {
  if (names.length <= most) return names.join(", ");
  return `${names.slice(0, most).join(", ")} and ${names.length - most} more`;
}

export function duration(seconds) {
  const whole = Math.max(0, Math.round(seconds));
  const minutes = Math.floor(whole / 60);
  if (whole < 60) return `${whole}s`;
  if (minutes < 60) return `${minutes}m ${whole % 60}s`;
  return `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}

export function dollars(cost) {
  if (cost?.dollars == null) return "unknown";
  const amount = `$${cost.dollars.toFixed(cost.dollars < 0.1 ? 4 : 2)}`;
  return cost.partial ? `≥ ${amount}` : amount;
}
