// One question's controls, and its button in the grid of numbers.

export class Question {
  constructor(section) {
    this.section = section;
    this.position = Number(section.dataset.position);
    this.button = document.querySelector(`[data-go="${this.position}"]`);
    this.flag = section.querySelector("[name=flagged]");
    this.inputs = [...section.querySelectorAll("fieldset input")];
    this.items = [...section.querySelectorAll(".item")];
    this.box = section.querySelector(".typed-answer input");
    // The number of the answer that is on show.
    this.sequence = 0;
  }

  get response() {
    if (this.box) return this.box.value;
    const chosen = (within) => [...within.querySelectorAll(".option :checked")].map((input) => Number(input.value));
    return this.items.length ? this.items.map((item) => chosen(item)[0] ?? null) : chosen(this.section);
  }

  set response(response) {
    if (this.box) this.box.value = response ?? "";
    for (const input of this.inputs) {
      const item = this.items.indexOf(input.closest(".item"));
      const id = Number(input.value);
      input.checked = item < 0 ? Boolean(response?.includes(id)) : response?.[item] === id;
    }
  }

  // On a slow line, a candidate can answer before the script has arrived.
  get isTouched() {
    if (this.box) return this.box.value !== this.box.defaultValue;
    return this.inputs.some((input) => input.checked !== input.defaultChecked);
  }

  get progress() {
    const response = this.response;
    if (this.box) return response.trim() ? "answered" : "blank";
    const given = response.filter((id) => id !== null);
    if (!given.length) return "blank";
    const filled = this.section.querySelector(".places") ? new Set(given).size : given.length;
    return filled < response.length ? "incomplete" : "answered";
  }

  draw({ unsaved, current }) {
    const state = unsaved ? "unsaved" : this.progress;
    this.section.hidden = !current;
    this.button.dataset.state = state;
    this.button.setAttribute("aria-current", current);
    for (const part of [this.section, this.button]) {
      for (const words of part.querySelectorAll("[data-when]")) {
        words.hidden = words.dataset.when === "flagged" ? !this.flag.checked : words.dataset.when !== state;
      }
    }
  }
}
