// Typing a shift's code sets the cell and moves on. The codes are sent one at a time, in the order typed.
import { beside, focus, inGrid, placeOf, redraw, stopAt } from "./roster-moving.js";

// How long L waits to see whether it is LD.
const PAUSE_MS = 1000;
const words = { ...document.querySelector(".roster-keys")?.dataset };
const make = (tag, terms) => Object.assign(document.createElement(tag), terms);
const [panel, refusals, said] = [make("div", { className: "roster-refusals no-print" }), make("div"), make("p", { className: "unseen" })];
const close = make("button", { className: "button second small", textContent: words.close, onclick: dismiss });
refusals.setAttribute("role", "alert");
said.setAttribute("aria-live", "polite");
document.body.append(panel, said);

// What our own saves have put in each cell since the grid was drawn.
const saved = new Map();
const refused = new Set();
let sending = Promise.resolve();
let waiting = 0;
let typed = 0;
let begun;
let rowEnded = false;

export const allSent = () => sending;

function dismiss() {
  refusals.replaceChildren();
  panel.replaceChildren();
  refused.clear();
  for (const cell of document.querySelectorAll(".roster .refused")) cell.classList.remove("refused");
}

function refuse({ place, name }, reason) {
  if (!panel.firstChild) panel.append(refusals, close);
  const line = make("p");
  line.append(make("b", { textContent: name }), ` ${reason}`);
  refusals.append(line);
  refused.add(place);
  markRefused();
}

function markRefused() {
  for (const place of refused) stopAt(place)?.closest("td")?.classList.add("refused");
}

function entryFor(stop, code) {
  const cell = stop.closest("td");
  const day = [...cell.closest("table").tHead.rows[0].cells[cell.cellIndex].childNodes].map((part) => part.textContent);
  const name = `${cell.parentElement.querySelector(".who").textContent}, ${day.join(" ")}${code && `, ${code}`}:`;
  return { code, name, place: placeOf(stop), url: stop.href, shown: stop.dataset.cell };
}

async function send(entry) {
  const { code, place, url, shown } = entry;
  const body = new URLSearchParams({ csrfmiddlewaretoken: words.token, shown: saved.get(place) ?? shown, [code ? "code" : "clear"]: code || "1" });
  try {
    const response = await fetch(url, { method: "POST", body, headers: { Accept: "application/json" }, signal: AbortSignal.timeout?.(30000) });
    const answer = await response.json();
    if (!response.ok) return refuse(entry, answer.refusal ?? words.unsent);
    saved.set(place, answer.shown);
    refused.delete(place);
    said.textContent = `${entry.name} ${words.saved}`;
  } catch {
    refuse(entry, words.unsent);
  }
}

// One duty changes the unmanned shifts and the warnings too, so the whole roster is drawn again.
export async function refresh() {
  const before = typed;
  if (!(await redraw(() => typed === before && !waiting && !begun && !document.querySelector("dialog[open]")))) return;
  saved.clear();
  rowEnded = false;
  markRefused();
}

function enter(stop, code) {
  const entry = entryFor(stop, code);
  if (!("cell" in stop.dataset)) return refuse(entry, words.fixed);
  stop.dataset.typed = code;
  typed += 1;
  waiting += 1;
  sending = sending.then(async () => {
    await send(entry);
    waiting -= 1;
    if (!waiting) refresh().catch(() => refuse(entry, words.unsent));
  });
}

function finish({ moving = true } = {}) {
  if (!begun) return;
  const { stop, code, timer } = begun;
  clearTimeout(timer);
  begun = undefined;
  enter(stop, code);
  if (!moving) return;
  const next = beside(stop, 1);
  // One code too many must not overwrite the last day.
  rowEnded = !next;
  if (next) focus(next);
}

function type(letter) {
  const codes = document.activeElement.closest("tbody").dataset.codes.split(" ");
  if (begun && codes.includes(begun.code) && !codes.some((code) => code.startsWith(begun.code + letter))) finish();
  const stop = document.activeElement;
  if (rowEnded) return refuse(entryFor(stop, letter), words.ended);
  clearTimeout(begun?.timer);
  const code = (begun?.code ?? "") + letter;
  begun = { stop, code, timer: setTimeout(finish, PAUSE_MS) };
  if ("cell" in stop.dataset) stop.dataset.typed = code;
  if (!codes.some((other) => other !== code && other.startsWith(code))) finish();
}

function abandon() {
  clearTimeout(begun.timer);
  delete begun.stop.dataset.typed;
  begun = undefined;
  if (typed) refresh().catch(() => {});
}

// On a Hindi keyboard, the key's place says which letter is meant.
const letterOf = ({ key, code }) => (/^[a-z0-9]$/i.test(key) ? key.toUpperCase() : /^[\u0900-\u097f]+$/.test(key) && code.match(/^(?:Key|Digit)(.)$/)?.[1]);

// It captures, so that a code is finished before an arrow moves the focus.
document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!inGrid(target)?.matches("[data-codes] td") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (["Shift", "CapsLock"].includes(key)) return;
  const letter = letterOf(event);
  const clears = key === "Delete" || key === "Backspace";
  if (letter || clears || (begun && ["Enter", " "].includes(key))) event.preventDefault();
  if (letter) return type(letter);
  if (begun && (clears || key === "Escape")) abandon();
  else if (begun) finish({ moving: key === "Enter" || key === " " });
  else if (clears) enter(target, "");
  else if (key === "Escape") dismiss();
  rowEnded = false;
}, true);
document.addEventListener("pointerdown", () => {
  finish({ moving: false });
  rowEnded = false;
});
addEventListener("beforeunload", (event) => (waiting || begun) && event.preventDefault());
