// Opens a cell's editor beside the cell. Without this script, the same link opens it as a page.
import { focus, placeOf, stopAt } from "./roster-moving.js";
import { allSent, refresh } from "./roster-typing.js";

const dialog = Object.assign(document.createElement("dialog"), { className: "cell-dialog" });
dialog.setAttribute("closedby", "any");
dialog.setAttribute("aria-labelledby", "cell-title");
// Safari before 15.4 has no dialogs.
if (dialog.showModal) document.body.append(dialog);
let cell;

function show() {
  // The roster may have been drawn again since the tap.
  if (!cell.isConnected) cell = stopAt(placeOf(cell)) ?? cell;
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

document.addEventListener("click", async (event) => {
  const link = event.target.closest("[data-cell]");
  if (!link || !dialog.showModal || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  cell = link;
  focus(link);
  // The editor must show what was typed before it.
  await allSent();
  htmx.ajax("GET", link.href, { source: dialog, target: dialog }).catch(() => location.assign(link.href));
});
dialog.addEventListener("close", () => {
  cell.classList.remove("editing");
  if (document.querySelector("[data-typed]")) refresh().catch(() => location.reload());
});
dialog.addEventListener("toggle", place, true);
addEventListener("resize", () => dialog.open && place());
dialog.addEventListener("htmx:afterSwap", show);
dialog.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.xhr.status === 204) {
    dialog.close();
    focus(cell);
    // Until the roster is drawn again, the cell shows that it is out of date.
    cell.dataset.typed = "…";
    return;
  }
  if (detail.xhr.status === 503 && dialog.open) return showUnsent();
  // Anything but the editor, such as the sign-in page, is shown whole.
  if (!detail.xhr.responseText.trimStart().startsWith('<div class="cell-editor"')) {
    detail.shouldSwap = false;
    location.assign(cell.href);
  }
});
dialog.addEventListener("htmx:sendError", showUnsent);
