// The grid of attendance and marks saves each cell as it is left. Without this, its Save button does the same.
(() => {
  const form = document.getElementById("marks");
  const cells = [...form.querySelectorAll("td input")];
  const status = document.getElementById("marks-status");
  const faults = document.getElementById("marks-faults");
  const store = `marks:${form.dataset.owner}`;
  // What the server last held in each cell. It refuses a change to a cell that has moved on since.
  const seen = JSON.parse(form.elements.seen.value);
  // Cells that were refused wait for the reader to retype them or press Save.
  const refused = new Map(cells.filter((cell) => cell.hasAttribute("aria-invalid")).map((cell) => [cell, cell.value]));
  let timer, isSending = false, typingIn = null, elsewhere = {};

  const isDay = (cell) => cell.classList.contains("day");
  const unsaved = () => cells.filter((cell) => cell.value !== (seen[cell.name] ?? ""));
  const due = () => unsaved().filter((cell) => cell !== typingIn && refused.get(cell) !== cell.value);

  function say(state) {
    status.textContent = status.dataset[state];
    status.className = `tag ${state === "saved" ? "good" : state === "saving" ? "plain" : "warn"}`;
  }

  function keep() {
    for (const cell of cells) if (isDay(cell)) cell.dataset.value = cell.value;
    for (const cell of refused.keys()) if (cell.value === (seen[cell.name] ?? "")) acquit(cell);
    const own = unsaved().map((cell) => [cell.name, [cell.value, seen[cell.name] ?? "", refused.has(cell)]]);
    const kept = { ...elsewhere, ...Object.fromEntries(own) };
    try {
      if (Object.keys(kept).length) localStorage.setItem(store, JSON.stringify(kept));
      else localStorage.removeItem(store);
    } catch {
      // With no storage, leaving the page asks first.
    }
  }

  function restore() {
    try {
      elsewhere = JSON.parse(localStorage.getItem(store)) ?? {};
    } catch {
      return;
    }
    for (const cell of cells.filter((each) => each.name in elsewhere)) {
      const [value, was, wasRefused] = elsewhere[cell.name];
      delete elsewhere[cell.name];
      if (cell.value !== (seen[cell.name] ?? "")) continue;
      [cell.value, seen[cell.name]] = [value, was];
      if (wasRefused) refuse(cell);
    }
  }

  function refuse(cell, value = cell.value) {
    refused.set(cell, value);
    cell.setAttribute("aria-invalid", "true");
  }

  function acquit(cell) {
    refused.delete(cell);
    cell.removeAttribute("aria-invalid");
    document.getElementById(`${cell.name}-fault`)?.remove();
  }

  function take(answer, sent) {
    const waiting = new Set(unsaved());
    for (const cell of cells) {
      const [stored, fault] = [answer.cells[cell.name] ?? "", answer.faults[cell.name]];
      const isAnswered = sent.has(cell);
      if (isAnswered || !waiting.has(cell)) {
        if (!fault && (!isAnswered || cell.value === sent.get(cell)) && cell.value !== stored) cell.value = stored;
        seen[cell.name] = stored;
        acquit(cell);
      }
      cell.placeholder = answer.filled[cell.name] ?? "";
      if (!fault) continue;
      refuse(cell, sent.get(cell));
      const line = faults.appendChild(Object.assign(document.createElement("p"), { id: `${cell.name}-fault` }));
      line.append(Object.assign(document.createElement("a"), { href: `#${cell.id}`, textContent: fault }));
    }
    for (const [id, html] of Object.entries(answer.results)) {
      const result = document.getElementById(id);
      if (result) result.innerHTML = html;
    }
  }

  async function send() {
    if (isSending) return;
    const sent = new Map(due().map((cell) => [cell, cell.value]));
    if (!sent.size) return say(unsaved().some((cell) => cell !== typingIn) ? "refused" : typingIn ? "typing" : "saved");
    const body = new URLSearchParams([...sent].map(([cell, value]) => [cell.name, value]));
    body.set("seen", JSON.stringify(seen));
    const headers = { Accept: "application/json", "X-CSRFToken": form.elements.csrfmiddlewaretoken.value };
    isSending = true;
    say("saving");
    const response = await fetch(location.href, { method: "POST", body, headers, signal: AbortSignal.timeout?.(20000) }).catch(() => null);
    const answer = response?.ok && (await response.json().catch(() => null));
    isSending = false;
    if (answer) take(answer, sent);
    else say(response && response.status < 500 ? "stopped" : "offline");
    changed(answer ? 0 : 5000);
  }

  function changed(wait = 400) {
    keep();
    clearTimeout(timer);
    timer = setTimeout(send, wait);
  }

  function set(cell, value) {
    cell.value = value;
    say("saving");
    changed();
  }

  function move(cell, down, across = 0) {
    const [row, at] = [cell.closest("tr"), cell.closest("td").cellIndex];
    const line = across ? [...row.querySelectorAll("td input")] : cells.filter((each) => each.closest("td").cellIndex === at);
    const next = line[line.indexOf(cell) + down + across];
    if (next) next.focus();
    else typingIn = null;
    (next ?? cell).select();
    changed();
  }

  form.addEventListener("keydown", (event) => {
    const { target: cell, key } = event;
    if (!cells.includes(cell) || event.ctrlKey || event.metaKey || event.altKey) return;
    const isWhole = isDay(cell) || cell.selectionEnd - cell.selectionStart === cell.value.length;
    const letter = isDay(cell) && { KeyP: "P", KeyA: "A" }[event.code];
    if (letter) set(cell, letter), move(cell, 1);
    else if (isDay(cell) && key === " ") cell.click();
    else if (key === "Enter") move(cell, event.shiftKey ? -1 : 1);
    else if (key === "ArrowDown" || key === "ArrowUp") move(cell, key === "ArrowUp" ? -1 : 1);
    else if (key === "ArrowLeft" && (isWhole || !cell.selectionEnd)) move(cell, 0, -1);
    else if (key === "ArrowRight" && (isWhole || cell.selectionStart === cell.value.length)) move(cell, 0, 1);
    else if (key === "Escape") set(cell, seen[cell.name] ?? "");
    else return;
    event.preventDefault();
  });
  form.addEventListener("click", ({ target }) => {
    if (isDay(target)) set(target, { "": "P", P: "A" }[target.value] ?? "");
    const day = target.closest("[data-all-present]")?.dataset.allPresent;
    for (const cell of day ? cells : []) if (cell.name.endsWith(day) && !cell.value) set(cell, "P");
    // A phone's number pad has no letters.
    if (target.id === "marks-absent" && target.cell) set(target.cell, "AB");
  });
  form.addEventListener("focusin", ({ target }) => {
    const button = document.getElementById("marks-absent");
    if (!button || target === button) return;
    button.cell = cells.includes(target) && !isDay(target) ? target : null;
    button.hidden = !button.cell;
  });
  // Half a number is kept, but not sent.
  form.addEventListener("input", ({ target }) => {
    typingIn = target;
    say("typing");
    keep();
  });
  form.addEventListener("focusout", () => {
    typingIn = null;
    changed();
  });
  // Many cells are matched by name on a page of their own: by position, one missing row would shift all the rest.
  form.addEventListener("paste", (event) => {
    const [text, pasting] = [event.clipboardData.getData("text"), document.getElementById("marks-paste")];
    if (!pasting || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    pasting.elements.text.value = text;
    pasting.elements.paper.value = event.target.dataset.paper ?? "";
    pasting.submit();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    typingIn = null;
    refused.clear();
    send();
  });
  // What was just typed is saved before a link is followed, so that the result is never signed without it.
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]:not([href^='#'])");
    if (!link || !due().length || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    while (isSending) await new Promise((done) => setTimeout(done, 50));
    await send();
    location.assign(link.href);
  });
  addEventListener("beforeunload", (event) => unsaved().length && event.preventDefault());
  addEventListener("online", send);

  for (const aid of form.querySelectorAll("[data-all-present]")) aid.hidden = false;
  for (const cell of cells) if (isDay(cell)) cell.inputMode = "none";
  restore();
  changed(0);
  const [frame, latest] = [form.querySelector(".scroll"), form.querySelector("[data-latest]")];
  if (latest) frame.scrollLeft = latest.offsetLeft - form.querySelector("thead th").offsetWidth;
})();
