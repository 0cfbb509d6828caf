// Changes to one person's paper, kept on the phone until the server says that it has them.
// docs/exams.md describes the protocol.

const LONGEST_PAUSE = 15000;
const PATIENCE = 15000;

function isWhole(text) {
  try {
    const { paper, change } = JSON.parse(text);
    return Boolean(paper && change);
  } catch {
    return false;
  }
}

function stored(prefix) {
  try {
    return Object.entries(localStorage).filter(([key, text]) => key.startsWith(prefix) && isWhole(text));
  } catch {
    return [];
  }
}

// The papers for which this person has something waiting.
export function papersWaiting(person) {
  const papers = stored(`paper:${person}:`).map(([, text]) => JSON.parse(text).paper);
  return [...new Map(papers.map((paper) => [paper.attempt, paper])).values()];
}

export class Outbox {
  // Each change has a storage key of its own, so that two tabs cannot write over each other's.
  constructor(paper) {
    this.paper = paper;
    this.prefix = `paper:${paper.person}:${paper.attempt}:`;
    this.waiting = new Map();
    this.durable = true;
    this.failures = 0;
    this.load();
  }

  load() {
    for (const [key, text] of stored(this.prefix)) this.adopt(key, text);
  }

  adopt(key, text) {
    const { change } = JSON.parse(text);
    if (!(this.waiting.get(key)?.sequence > change.sequence)) this.waiting.set(key, change);
  }

  get changes() {
    return [...this.waiting.values()];
  }

  keyOf(change) {
    return `${this.prefix}${change.position}:${"flagged" in change ? "flag" : "answer"}`;
  }

  textOf(change) {
    return JSON.stringify({ paper: this.paper, change });
  }

  add(change) {
    this.waiting.set(this.keyOf(change), change);
    try {
      localStorage.setItem(this.keyOf(change), this.textOf(change));
    } catch {
      this.durable = false;
    }
  }

  // Removes this very change, and not a newer one made while it was on its way.
  remove(change) {
    const key = this.keyOf(change);
    const text = this.textOf(change);
    if (stored(key).some(([, kept]) => kept === text)) localStorage.removeItem(key);
    return this.waiting.has(key) && this.textOf(this.waiting.get(key)) === text && this.waiting.delete(key);
  }

  // With no change, asks how the paper stands. Throws unless our own server answers about this paper.
  async ask(change) {
    const giveUp = new AbortController();
    const timer = setTimeout(() => giveUp.abort(), PATIENCE);
    const headers = { "Content-Type": "application/json", "X-CSRFToken": this.token };
    const post = change && { method: "POST", headers, body: JSON.stringify(change) };
    try {
      const response = await fetch(this.paper.route, { redirect: "manual", signal: giveUp.signal, ...post });
      if (response.type === "opaqueredirect") throw new Error("signed-out");
      const reply = await response.json();
      if (reply.attempt !== this.paper.attempt) throw new Error("offline");
      if (response.status === 403) throw new Error("not-yours");
      this.token = reply.token ?? this.token;
      this.failures = change || !this.waiting.size ? 0 : this.failures;
      return reply;
    } catch (error) {
      // The sign-in may have changed, so the next try first asks whose it is, and for a new token.
      this.token = null;
      this.failures += 1;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  // Grows with each failure, and is uneven so that a room full of phones does not retry in step.
  get pause() {
    return Math.min(500 * 2 ** this.failures, LONGEST_PAUSE) * (0.5 + Math.random() / 2);
  }
}

// Waits that long, or until the signal comes back.
export function rest(milliseconds) {
  return new Promise((resolve) => {
    const wake = () => resolve(removeEventListener("online", wake));
    addEventListener("online", wake);
    setTimeout(wake, milliseconds);
  });
}
