// Turns the plain form into one question at a time, with each answer saved as it is given.
import { Outbox } from "./paper-outbox.js";
import { Question } from "./paper-question.js";

const CATCH_UP_EVERY = 30000;
const TYPING_PAUSE = 700;

const all = (selector) => [...document.querySelectorAll(selector)];
const sent = (id) => JSON.parse(document.getElementById(id).textContent);
const form = document.querySelector(".paper");
const paper = sent("paper-address");
const outbox = new Outbox(paper);
const questions = all(".question").map((section) => new Question(section));
const replaced = new Set();
const refused = new Set();
let current, clock, confirmed, trouble, timer, sending, finishing, languageChanged;
// A page that was slow to arrive is already behind.
let behind = true;

// Time

// The server's time. The phone's own clock may be wrong, so it only measures how long ago that was.
const serverNow = () => Math.round(clock.now + performance.now() - clock.ticks);

function timeLeft() {
  // The steady clock stops while some phones sleep, and the calendar does not.
  const now = Math.max(serverNow(), clock.now + Date.now() - clock.calendar);
  return clock.deadline ? Math.max(0, Math.ceil((clock.deadline - now) / 1000)) : Infinity;
}

// A kept paper brings the `calendar` of its last contact, so the time since then counts.
function setClock({ now, deadline, over, calendar = Date.now() }) {
  clock = { now, deadline, over, ticks: performance.now(), calendar };
}

// Drawing

function fill(name, text) {
  for (const slot of all(`[data-slot=${name}]`)) if (slot.textContent !== String(text)) slot.textContent = text;
}

function note(name, shown) {
  document.querySelector(`[data-note=${name}]`).hidden = !shown;
}

function noteNumbers(name, positions, shown = true) {
  fill(name, [...positions].sort((a, b) => a - b).join(", "));
  note(name, shown && positions.size);
}

function drawClock() {
  const left = timeLeft();
  fill("clock", `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`);
  note("soon", left > 0 && left <= 120);
  note("time-up", left === 0);
}

function draw() {
  const unsaved = new Set(outbox.changes.filter((change) => "response" in change).map((change) => change.position));
  for (const each of questions) each.draw({ unsaved: unsaved.has(each.position), current: each === current });
  const saved = questions.filter((each) => each.button.dataset.state === "answered").length;
  fill("saved", saved);
  form.querySelector("progress").value = saved;
  noteNumbers("unsaved", unsaved, trouble);
  noteNumbers("replaced", replaced);
  noteNumbers("refused", refused);
  note("offline", trouble && !["signed-out", "not-yours"].includes(trouble) && outbox.durable);
  note("fragile", trouble && !outbox.durable);
  note("signed-out", ["signed-out", "not-yours"].includes(trouble));
  note("finishing", finishing && trouble);
  document.querySelector("[data-own]").hidden = trouble === "not-yours";
  document.querySelector("[data-step='-1']").disabled = current === questions[0];
  drawWayOn(current === questions[questions.length - 1]);
  drawClock();
}

// On the last question, finishing takes the place of Next. Its own place is under the grid, out of sight.
function drawWayOn(isLast) {
  const finish = document.querySelector("[name=finish]");
  const place = document.querySelector(isLast ? ".paper-steps" : "#end");
  document.querySelector("[data-step='1']").hidden = isLast;
  finish.classList.toggle("second", !isLast);
  if (finish.parentElement === place) return;
  place.append(finish);
  place.after(document.querySelector("[data-note=finishing]").parentElement);
}

function go(position) {
  current = questions[position - 1] ?? current;
  finishing = false;
  history.replaceState(null, "", `#q${current.position}`);
  draw();
  current.section.querySelector("h2").focus({ preventScroll: true });
  scrollTo(0, 0);
}

function speak(language) {
  document.documentElement.lang = language;
  for (const words of all("[data-words]")) words.hidden = words.lang !== language;
  for (const button of all("[name=language]")) button.hidden = button.value === language;
  document.querySelector("[name=language]:not([hidden])").focus();
  document.cookie = `${form.dataset.languageCookie}=${language}; path=/; max-age=31536000; samesite=lax`;
  languageChanged = true;
  sendIn(0);
}

// Saving

function show(change) {
  const question = questions[change.position - 1];
  if ("flagged" in change) question.flag.checked = change.flagged;
  if (change.sequence > question.sequence) {
    question.response = change.response;
    question.sequence = change.sequence;
  }
}

function catchUp(state) {
  setClock(state);
  state.answers.forEach(show);
  confirmed = state.answers;
  outbox.changes.forEach(show);
}

// The worker holds what the server last said, for a reload with no signal.
function tellWorker() {
  note("kept", false);
  const { now, deadline, over, calendar } = clock;
  const state = { now, deadline, over, calendar, answers: confirmed };
  navigator.serviceWorker?.controller?.postMessage({ paper: paper.page, state });
}

function record(question) {
  question.sequence = Math.max(question.sequence + 1, serverNow());
  outbox.add({ position: question.position, response: question.response, sequence: question.sequence });
  replaced.delete(question.position);
  refused.delete(question.position);
}

async function sendOne(change) {
  const reply = await outbox.ask(change);
  const latest = outbox.remove(change);
  if (!reply.refused) setClock(reply);
  if (reply.outcome === "saved") Object.assign(confirmed[change.position - 1], change);
  tellWorker();
  if (latest && "response" in change && reply.outcome !== "saved") {
    if (reply.outcome !== "late") (reply.refused ? refused : replaced).add(change.position);
    // Whatever the server counts is shown in its place.
    questions[change.position - 1].sequence = -1;
    behind = true;
    finishing = false;
  }
  draw();
}

async function keepLanguage() {
  languageChanged = false;
  const body = new URLSearchParams({ language: document.documentElement.lang, csrfmiddlewaretoken: outbox.token });
  await fetch(form.dataset.languageRoute, { method: "POST", body, redirect: "manual" }).catch(() => (languageChanged = true));
}

// A change that fails waits for the next round, and the rest go on. With no signal, asking ends the round.
async function drain() {
  const failed = new Map();
  for (;;) {
    const next = outbox.changes.find((change) => !failed.has(change));
    if (!next && failed.size) throw [...failed.values()].pop();
    if (behind || !outbox.token) {
      behind = false;
      catchUp(await outbox.ask());
      tellWorker();
    } else if (next) await sendOne(next).catch((error) => failed.set(next, error));
    else return;
  }
}

async function send() {
  if (sending) return;
  sending = true;
  try {
    await drain();
    trouble = null;
    if (languageChanged) keepLanguage();
  } catch (error) {
    // Losing the signal does not hand the paper back to its owner.
    trouble = trouble === "not-yours" ? trouble : error.message;
  }
  sending = false;
  draw();
  if (!trouble && (finishing || (clock.over && !refused.size))) return leave();
  sendIn(trouble ? outbox.pause : timeLeft() ? CATCH_UP_EVERY * (0.5 + Math.random()) : 5000, true);
}

// To the page that asks before finishing. Once the paper is over, that leads on to the result.
function leave() {
  finishing = false;
  sendIn(CATCH_UP_EVERY, true);
  location.assign(`${paper.page}finish/`);
}

function sendIn(milliseconds, catchingUp = false) {
  clearTimeout(timer);
  timer = setTimeout(() => {
    behind ||= catchingUp;
    send();
  }, milliseconds);
}

// What the candidate does

form.addEventListener("input", ({ target }) => {
  const question = questions.find((each) => each.section.contains(target));
  if (target === question.flag) outbox.add({ position: question.position, flagged: target.checked });
  else record(question);
  finishing = false;
  draw();
  sendIn(target === question.box ? TYPING_PAUSE : 0);
});
form.addEventListener("click", ({ target }) => {
  const { name, value, dataset } = target.closest("button") ?? {};
  if (dataset?.go || dataset?.step) go(dataset.go ?? current.position + Number(dataset.step));
  if (name === "language") speak(value);
  if (name !== "finish") return;
  finishing = true;
  refused.clear();
  sendIn(0, true);
});
// Enter in a box moves on.
form.addEventListener("submit", (event) => {
  event.preventDefault();
  go(current.position + 1);
});
addEventListener("storage", ({ key, newValue }) => {
  if (!key?.startsWith(outbox.prefix) || !newValue) return;
  outbox.adopt(key, newValue);
  outbox.changes.forEach(show);
  draw();
  sendIn(TYPING_PAUSE);
});
addEventListener("online", () => sendIn(0, true));
document.addEventListener("visibilitychange", () => sendIn(0, !document.hidden));
addEventListener("beforeunload", (event) => outbox.waiting.size && !outbox.durable && event.preventDefault());

// Starting

const state = sent("paper-state");
const touched = questions.filter((each) => each.isTouched);
outbox.token = state.token;
if (state.calendar) {
  const inIndia = { timeZone: "Asia/Kolkata", dateStyle: "short", timeStyle: "short" };
  fill("kept", new Date(state.now).toLocaleString("en-GB", inIndia).replaceAll("/", ".").replace(",", ""));
  note("kept", true);
}
setClock(state);
touched.forEach(record);
catchUp(state);
const named = questions.find((each) => location.hash === `#q${each.position}`);
current = named ?? questions.find((each) => each.progress !== "answered") ?? questions[0];
// Safari before 15.4 does not say which button sent a form, so these no longer send it.
for (const button of all("[name=language], [name=finish]")) button.type = "button";
for (const part of all("[data-scripted]")) part.hidden = false;
for (const part of all("[data-plain]")) part.hidden = true;
draw();
setInterval(drawClock, 1000);
send();
