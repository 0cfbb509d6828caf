// Narrows a list of clauses to those that hold the typed words. Without it, the whole list is there to choose from.
const folded = (text) => text.toLowerCase().replace(/[\s()]/g, "");

for (const box of document.querySelectorAll("[data-narrows]")) {
  const list = document.getElementById(box.dataset.narrows);
  const groups = [...list.querySelectorAll("optgroup")].map((group) => [group, [...group.children]]);
  const status = box.nextElementSibling;
  box.parentElement.hidden = false;
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    list.focus();
  });
  box.addEventListener("input", () => {
    const words = box.value.split(/\s+/).map(folded);
    const chosen = list.value;
    const found = [];
    // Options are taken out, since Safari shows hidden ones. The chosen one stays, so that a search loses nothing.
    for (const [group, options] of groups) {
      const matching = options.filter((option) => words.every((word) => folded(group.label + option.text).includes(word)));
      found.push(...matching);
      group.replaceChildren(...options.filter((option) => matching.includes(option) || option.value === chosen));
      if (group.children.length) list.append(group);
      else group.remove();
    }
    list.value = !chosen && found.length === 1 ? found[0].value : chosen;
    status.textContent = found.length ? "" : status.dataset.none;
  });
}
