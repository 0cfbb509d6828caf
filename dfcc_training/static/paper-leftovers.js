// Sends what a closed paper left on the phone, from whichever page its owner opens next.
import { Outbox, papersWaiting, rest } from "./paper-outbox.js";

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
  for (const change of outbox.changes) {
    const reply = await outbox.ask(change);
    if (reply.refused && "response" in change) warn(reply.message);
    // While the paper runs, its own page tells the candidate that another answer was kept.
    if (reply.outcome !== "superseded" || reply.over) outbox.remove(change);
    outcomes.push(reply.outcome);
  }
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

// The last step of finishing also waits for the signal, and for what another tab has not yet sent.
const waitNote = document.querySelector("[data-finishing]");
waitNote?.closest("form").addEventListener("submit", async (event) => {
  event.preventDefault();
  await insist(JSON.parse(document.getElementById("paper-address").textContent), () => (waitNote.hidden = false));
  event.target.submit();
});
