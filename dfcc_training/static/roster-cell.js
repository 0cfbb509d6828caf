// Opens a cell's editor beside the cell. Without this script, the same link opens it as a page.
const dialog = Object.assign(document.createElement("dialog"), { className: "cell-dialog" });
dialog.setAttribute("closedby", "any");
dialog.setAttribute("aria-labelledby", "cell-title");
// Safari before 15.4 has no dialogs.
if (dialog.showModal) document.body.append(dialog);
let cell;

function show() {
  if (!dialog.open) dialog.showModal();
  cell.classList.add("editing");
  place();
  dialog.querySelector("[data-take-focus], [aria-invalid], .cell-codes button").focus();
}

function place() {
  const { left, right, top } = cell.getBoundingClientRect();
  const fitsRight = right + dialog.offsetWidth + 24 < innerWidth;
  dialog.style.setProperty("--left", `${fitsRight ? right + 8 : Math.max(8, left - dialog.offsetWidth - 8)}px`);
  dialog.style.setProperty("--top", `${Math.max(8, Math.min(top, innerHeight - dialog.offsetHeight - 8))}px`);
}

function showUnsent() {
  dialog.querySelector("[data-unsent]")?.removeAttribute("hidden");
}

// One duty changes the empty posts and the warnings too, so the whole roster is drawn again where it stood.
async function redraw() {
  const across = cell.closest(".scroll").scrollLeft;
  const down = scrollY;
  await htmx.ajax("GET", location.href, { target: "main", select: "main", swap: "outerHTML" });
  dialog.close();
  const again = [...document.querySelectorAll("[data-cell]")].find((link) => link.href === cell.href);
  (again?.closest(".scroll") ?? document.querySelector(".roster-box")).scrollLeft = across;
  scrollTo(0, down);
  again?.focus();
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-cell]");
  if (!link || !dialog.showModal || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  cell = link;
  htmx.ajax("GET", link.href, { source: dialog, target: dialog }).catch(() => location.assign(link.href));
});
dialog.addEventListener("close", () => cell.classList.remove("editing"));
dialog.addEventListener("toggle", place, true);
addEventListener("resize", () => dialog.open && place());
dialog.addEventListener("htmx:afterSwap", show);
dialog.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.xhr.status === 204) return redraw().catch(() => location.reload());
  if (detail.xhr.status === 503 && dialog.open) return showUnsent();
  // Anything but the editor, such as the sign-in page, is shown whole.
  if (!detail.xhr.responseText.trimStart().startsWith('<div class="cell-editor"')) {
    detail.shouldSwap = false;
    location.assign(cell.href);
  }
});
dialog.addEventListener("htmx:sendError", showUnsent);
