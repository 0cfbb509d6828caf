// Small aids. Every page also works without them.
document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
  for (const popup of document.querySelectorAll(".popup[open]")) popup.open = popup.contains(event.target);
});
document.addEventListener("keydown", (event) => {
  const box = document.getElementById("search-all");
  const isTyping = event.target.matches("input, textarea, select");
  if (event.key === "/" && box && !isTyping && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    box.select();
    box.focus();
  }
  const popup = event.key === "Escape" && document.querySelector(".popup[open]");
  if (popup) {
    popup.open = false;
    popup.querySelector("summary").focus();
  }
});
document.addEventListener("change", (event) => {
  const name = event.target.dataset.tickAll;
  if (!name) return;
  for (const box of document.getElementsByName(name)) box.checked = event.target.checked;
});
document.querySelector("[data-take-focus]")?.focus();

// On a device with no Devanagari, Chromium keeps the boxes that it first drew, on later pages too, unless our font
// comes first. Boxes are all of one width, and these two letters are not.
const pen = document.createElement("canvas").getContext("2d");
document.documentElement.classList.toggle("own-font", pen.measureText("र").width === pen.measureText("ख").width);

// Back to a page that answered a form would show the browser's own error. This makes it open the form instead.
if ("posted" in document.currentScript.dataset) {
  document.addEventListener("submit", () => history.replaceState(null, "", location.href));
}

// New codes have an address of their own for a while, so a reload shows them again.
const { shownAt } = document.currentScript.dataset;
if (shownAt) history.replaceState(null, "", shownAt);

// A visit's draft names staff and their weak rules, so it does not stay behind on a shared device.
document.addEventListener("submit", ({ target }) => {
  if (!target.getAttribute("action")?.endsWith("/sign-out/")) return;
  try {
    for (const key of Object.keys(localStorage)) if (key.startsWith("visit:")) localStorage.removeItem(key);
    if (localStorage.getItem("notified")) localStorage.setItem("notified", "nobody");
    sessionStorage.setItem("signed-out", Date.now());
  } catch {
    // A browser that refuses storage has no draft in it.
  }
});

// A sign-out with no signal changes no cookie, so Back could bring a page out of the browser's memory.
const openedAt = Date.now();
addEventListener("pageshow", ({ persisted }) => persisted && sessionStorage.getItem("signed-out") >= openedAt && location.reload());

// Answers that a paper could not send go as soon as their owner opens any other page.
try {
  const { person } = document.currentScript.dataset;
  if (!document.getElementById("paper-state") && Object.keys(localStorage).some((key) => key.startsWith(`paper:${person}:`))) {
    // With no signal the script may not arrive, and the next page tries.
    import("./paper-leftovers.js").then((leftovers) => leftovers.sendLeftovers(person), () => {});
  }
} catch {
  // A browser that refuses storage has nothing waiting in it.
}

// The worker starts once the page has all that it needs. Plain HTTP, except on loopback, allows none.
const { person: reader, kept } = document.currentScript.dataset;
if (reader && kept === undefined && navigator.serviceWorker) {
  const script = new URL("worker.js", document.currentScript.src);
  const workers = navigator.serviceWorker;
  addEventListener("load", () => {
    const isPaper = Boolean(document.getElementById("paper-state"));
    const page = { opened: location.href, person: reader, language: document.documentElement.lang, isPaper };
    workers.ready.then(({ active }) => active.postMessage(page));
    // A paper may be of an older release, and must not bring that one's worker back.
    if (workers.controller && isPaper) return;
    workers.register(script, { scope: "/", updateViaCache: "all" }).catch(() => {});
  });
}

// When the phone changes hands, notices that are showing or still on their way must not reach its next holder.
(async () => {
  const owner = localStorage.getItem("notified");
  if (!owner || owner === reader || (!reader && owner !== "nobody")) return;
  const registration = await navigator.serviceWorker.getRegistration();
  for (const shown of await registration.getNotifications()) shown.close();
  await (await registration.pushManager.getSubscription())?.unsubscribe();
  localStorage.removeItem("notified");
})().catch(() => {});
