// The offline page lists what the worker has kept. A kept page marks the dates that have passed since.
const sent = document.getElementById("offline-state");
if (sent) {
  const { why = "unreached", pages = [] } = JSON.parse(sent.textContent);
  for (const part of document.querySelectorAll("[data-why]")) part.hidden = !part.dataset.why.split(" ").includes(why);
  const row = document.querySelector("#kept template");
  const isRule = ({ path }) => path.startsWith("/rules/");
  pages.sort((a, b) => b.isPaper - a.isPaper || isRule(a) - isRule(b) || (isRule(a) ? a.title.localeCompare(b.title, "en", { numeric: true }) : 0));
  for (const { path, title } of pages) {
    const item = row.content.cloneNode(true);
    Object.assign(item.querySelector("a"), { href: path, textContent: title });
    row.before(item);
  }
  row.remove();
  document.getElementById("kept").hidden = !pages.length;
}

function markPassed() {
  for (const mark of document.querySelectorAll("[data-passes]")) mark.hidden = Date.now() < mark.dataset.passes * 1000;
}
markPassed();
document.addEventListener("visibilitychange", markPassed);

document.querySelector("[data-again]")?.addEventListener("click", () => location.reload());
document.querySelector("[data-back]")?.addEventListener("click", () => history.back());
