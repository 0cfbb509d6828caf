// Sends what a closed paper left on the phone, from whichever page its owner opens next.
import { Outbox, papersWaiting, rest } from "./paper-outbox.js";

const LOOK_EVERY = 15000;

function warn(message) {
  const note = Object.assign(document.createElement("p"), { className: "note bad", textContent: message });
  note.setAttribute("role", "alert");
  document.querySelector("main").prepend(note);
}

// Says whether the server took anything new, with nothing refused.
async function deliver(outbox) {
  const outcomes = [];
  await outbox.ask();
  outbox.load();
  let failure;
  for (const change of outbox.changes) {
    // One that fails waits for the next round, and the rest go on.
    if (!outbox.token) await outbox.ask();
    const reply = await outbox.ask(change).catch((error) => void (failure = error));
    if (!reply) continue;
    if (reply.refused && "response" in change) warn(reply.message);
    // While the paper runs, its own page tells the candidate that another answer was kept.
    if (reply.outcome !== "superseded" || reply.over) outbox.remove(change);
    outcomes.push(reply.outcome);
  }
  if (failure) throw failure;
  return !outcomes.includes(undefined) && outcomes.some((outcome) => outcome !== "superseded");
}

async function insist(paper, onFailure) {
  const outbox = new Outbox(paper);
  for (;;) {
    try {
      return await deliver(outbox);
    } catch (error) {
      // The answers stay on the phone until their owner signs in again.
      if (["signed-out", "not-yours"].includes(error.message)) return false;
      onFailure?.();
      await rest(outbox.pause);
    }
  }
}

export function sendLeftovers(person) {
  for (const paper of papersWaiting(person)) {
    insist(paper).then((changed) => changed && location.pathname.startsWith(paper.page) && location.reload());
  }
}

const paperOnPage = () => JSON.parse(document.getElementById("paper-address").textContent);

// Added minutes count from the moment they are given, so a paper that ran out opens again by itself.
async function watchForTime(outbox) {
  for (;;) {
    await rest(LOOK_EVERY);
    const state = await outbox.ask().catch(() => null);
    if (state?.over === false) return location.assign(outbox.paper.page);
  }
}
if (document.querySelector("[data-time-up]")) watchForTime(new Outbox(paperOnPage()));

// The last step of finishing also waits for the signal, and for what another tab has not yet sent.
const waitNote = document.querySelector("[data-finishing]");
waitNote?.closest("form").addEventListener("submit", async (event) => {
  event.preventDefault();
  await insist(paperOnPage(), () => (waitNote.hidden = false));
  event.target.submit();
});
