// Fills a list of rules or clauses with those that match what is typed above it.
const PAUSE = 250;

async function optionsFor(box) {
  const answer = await fetch(`${box.dataset.source}&q=${encodeURIComponent(box.value.trim())}`);
  if (!answer.ok || answer.redirected) throw new Error(answer.status);
  const found = document.createElement("select");
  found.innerHTML = await answer.text();
  return found;
}

// The chosen one stays, so that a search loses nothing.
function fill(list, found) {
  const chosen = list.selectedOptions[0];
  const values = [...found.options].map((option) => option.value);
  const kept = [...list.options].filter((option) => "stays" in option.dataset || (option === chosen && !values.includes(option.value)));
  list.replaceChildren(...kept, ...found.children);
  list.value = values.length === 1 && "stays" in chosen.dataset ? values[0] : chosen.value;
  return values.length;
}

for (const box of document.querySelectorAll("[data-fills]")) {
  const list = document.getElementById(box.dataset.fills);
  const status = box.nextElementSibling;
  let timer;
  async function search() {
    const typed = box.value;
    const found = await optionsFor(box).catch(() => null);
    if (typed !== box.value) return;
    const count = found && fill(list, found);
    status.textContent = !found ? status.dataset.failed : !count ? status.dataset.none : count > 1 ? status.dataset.found : "";
  }
  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(search, PAUSE);
  });
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    list.focus();
  });
}
