// Small aids. Every page also works without them.
document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
});
document.addEventListener("change", (event) => {
  const name = event.target.dataset.tickAll;
  if (!name) return;
  for (const box of document.getElementsByName(name)) box.checked = event.target.checked;
});
document.querySelector("[data-take-focus]")?.focus();

// Back to a page that answered a form would show the browser's own error. This makes it open the form instead.
if ("posted" in document.currentScript.dataset) {
  document.addEventListener("submit", () => history.replaceState(null, "", location.href));
}

// New codes have an address of their own for a while, so a reload shows them again.
const { shownAt } = document.currentScript.dataset;
if (shownAt) history.replaceState(null, "", shownAt);

// Answers that a paper could not send go as soon as their owner opens any other page.
try {
  const { person } = document.currentScript.dataset;
  if (!document.getElementById("paper-state") && Object.keys(localStorage).some((key) => key.startsWith(`paper:${person}:`))) {
    import("./paper-leftovers.js").then((leftovers) => leftovers.sendLeftovers(person));
  }
} catch {
  // A browser that refuses storage has nothing waiting in it.
}
