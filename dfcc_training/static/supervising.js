// A list that has stopped refreshing must say so, or the examiner would trust its clocks.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  // A redirect means that the sign-in has ended. Keep the list, rather than swap in nothing.
  if (detail.xhr.responseURL !== location.href.split("#")[0]) detail.shouldSwap = false;
  document.getElementById("stale").hidden = detail.shouldSwap;
});
for (const failure of ["htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(failure, () => {
    document.getElementById("stale").hidden = false;
  });
}
