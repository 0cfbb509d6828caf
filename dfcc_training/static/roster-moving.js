// Makes the roster one tab stop, within which the arrows move. Without this script, each link is a tab stop.
const table = () => document.querySelector("table.roster");
const rows = () => [...table().querySelectorAll("tbody tr")];
// A cell with no link takes the focus itself.
const stopsIn = (cell) => (cell.querySelector("a[href]") ? [...cell.querySelectorAll("a[href]")] : [cell]);
let current;
// Kept while the focus crosses a station's heading, which has one cell.
let column = 1;

function hold(stop) {
  if (current) current.tabIndex = -1;
  current = stop;
  stop.tabIndex = 0;
}

export function focus(stop) {
  hold(stop);
  stop.focus({ preventScroll: true });
  stop.scrollIntoView({ block: "nearest", inline: "nearest" });
}

// A cell's place, which outlasts a redraw.
export const placeOf = (stop) => `${stop.closest("td, th").cellIndex} ${stop.closest("tr").dataset.row}`;

export function stopAt(place) {
  const [, index, name] = place.match(/^(\d+) (.*)$/);
  const cell = table() && rows().find((row) => row.dataset.row === name)?.cells[index];
  return cell && (cell.querySelector("[data-cell]") ?? stopsIn(cell)[0]);
}

export function beside(stop, step) {
  const cell = stop.closest("td, th");
  const next = cell.parentElement.cells[cell.cellIndex + step];
  return next && (next.querySelector("[data-cell]") ?? stopsIn(next)[0]);
}

// A cell's duties lie one above the other, so up and down visit each.
function vertical(stop, step) {
  const own = stopsIn(stop.closest("td, th"));
  const within = own[own.indexOf(stop) + step];
  const all = rows();
  const row = all[all.indexOf(stop.closest("tr")) + step];
  return within ?? (row && stopsIn(row.cells[column] ?? row.cells[0]).at(step > 0 ? 0 : -1));
}

function endOf(stop, step, whole) {
  const { cells } = whole ? rows().at(step > 0 ? -1 : 0) : stop.closest("tr");
  return stopsIn(cells[step > 0 ? cells.length - 1 : 1] ?? cells[0])[0];
}

const MOVES = {
  ArrowLeft: (stop) => beside(stop, -1),
  ArrowRight: (stop) => beside(stop, 1),
  ArrowUp: (stop) => vertical(stop, -1),
  ArrowDown: (stop) => vertical(stop, 1),
  Home: (stop, whole) => endOf(stop, -1, whole),
  End: (stop, whole) => endOf(stop, 1, whole),
};

export const inGrid = (element) => element.closest?.("table.roster tbody :is(td, th)");

export function prepare(place) {
  if (!table()) return;
  table().setAttribute("role", "grid");
  table().parentElement.tabIndex = -1;
  for (const link of table().querySelectorAll("a[href]")) link.tabIndex = -1;
  document.querySelector(".roster-keys")?.removeAttribute("hidden");
  const today = table().querySelector("thead [aria-current]")?.cellIndex ?? 1;
  const first = table().querySelector("tbody:not(.vacancies) tr:not(.band)") ?? rows()[0];
  hold((place && stopAt(place)) || stopsIn(first.cells[today] ?? first.cells[0])[0]);
}

// Draws the page afresh where it stood, unless it is no longer `wanted` by the time it has come.
export async function redraw(wanted = () => true) {
  const response = await fetch(location.href);
  if (!response.ok || response.redirected) throw new Error("The roster did not come");
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main");
  if (!wanted()) return false;
  const { scrollLeft, scrollTop } = table().parentElement;
  const [place, focused, top] = [placeOf(current), inGrid(document.activeElement), current.getBoundingClientRect().top];
  const down = scrollY;
  document.querySelector("main").replaceWith(fresh);
  prepare(place);
  if (!table()) return true;
  table().parentElement.scrollTo(scrollLeft, scrollTop);
  scrollTo(0, down);
  // A row of unmanned shifts may have come or gone above it.
  for (const box of [table().parentElement, window]) box.scrollBy(0, current.getBoundingClientRect().top - top);
  if (focused) current.focus({ preventScroll: true });
  return true;
}

document.addEventListener("focusin", ({ target }) => {
  const cell = inGrid(target);
  if (!cell) return;
  hold(target);
  if (cell.colSpan === 1) column = cell.cellIndex;
});
document.addEventListener("keydown", (event) => {
  const stop = document.activeElement;
  if (!inGrid(stop) || !MOVES[event.key] || event.altKey || event.metaKey) return;
  event.preventDefault();
  focus(MOVES[event.key](stop, event.ctrlKey) ?? stop);
});
prepare();
