// Keeps a visit's draft on the device, under the person and the station. The password is asked on the next page,
// so it is never here. site.js forgets every draft at sign-out.
(() => {
  const { draft: key, sent, signed } = document.currentScript.dataset;
  const part = (id) => document.getElementById(id);

  function forget() {
    try {
      localStorage.removeItem(key);
    } catch {
      // A browser that refuses storage has nothing in it.
    }
  }
  if (signed !== undefined) return forget();

  const form = document.querySelector("form.visit");
  const boxes = () => [...form.querySelectorAll("[type=checkbox]")];
  const texts = () => [...form.querySelectorAll("input[name]:not([type=checkbox], [type=hidden]), textarea")];
  const nameOf = (box) => box.closest(".counselled")?.querySelector("b").textContent;

  function keep() {
    const draft = {
      ticks: boxes().map((box) => [box.name, box.value, box.checked, nameOf(box)]),
      texts: Object.fromEntries(texts().map((field) => [field.name, field.value])),
    };
    try {
      localStorage.setItem(key, JSON.stringify(draft));
      part("kept").hidden = false;
    } catch {
      part("not-kept").hidden = false;
    }
  }

  const boxFor = (name, value) => boxes().find((box) => box.name === name && box.value === value);

  function addTopic(name, value, words = value) {
    const list = [...form.querySelectorAll("[data-topics]")].find((each) => each.dataset.topics === name);
    if (!list) return null;
    const box = Object.assign(document.createElement("input"), { type: "checkbox", name, value });
    list.appendChild(document.createElement("label")).append(box, words);
    return box;
  }

  function restore({ ticks, texts: typed }) {
    const gone = [];
    for (const [name, value, checked, person] of ticks) {
      const box = boxFor(name, value) ?? (checked && addTopic(name, value));
      if (box) box.checked = checked;
      else if (checked && name.startsWith("person_")) gone.push(person);
    }
    for (const field of texts()) {
      field.value = typed[field.name] ?? field.value;
      if (field.value) field.closest("details")?.setAttribute("open", "");
    }
    part("not-listed").hidden = !gone.length;
    part("not-listed").querySelector("b").textContent = gone.join(", ");
    part("restored").hidden = false;
  }

  // What the server has sent back is newer than the draft.
  if (sent !== undefined) keep();
  else {
    try {
      const draft = JSON.parse(localStorage.getItem(key));
      if (draft) restore(draft);
    } catch {
      forget();
    }
  }

  form.addEventListener("input", ({ target }) => {
    // A rule chosen from the suggestions becomes a tick, which frees the box for the next.
    if (target.name.startsWith("other_") && [...part("rules").options].some((rule) => rule.value === target.value)) {
      const [name, [reference]] = [target.name.replace("other_", "topics_"), target.value.split(" · ")];
      (boxFor(name, reference) ?? addTopic(name, reference, target.value)).checked = true;
      target.value = "";
    }
    keep();
  });
  form.addEventListener("submit", (event) => {
    keep();
    part("no-signal").hidden = navigator.onLine;
    if (!navigator.onLine) event.preventDefault();
  });
  addEventListener("online", () => (part("no-signal").hidden = true));
  part("restored").querySelector("button").addEventListener("click", () => {
    forget();
    location.replace(location.pathname);
  });
})();
