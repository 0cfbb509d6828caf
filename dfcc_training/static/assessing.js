// Aids for marking a checklist. The page also works without them.
(() => {
  const form = document.getElementById("assessing");
  const shrinking = new Set();

  // A reload then opens the same version of the checklist, even if a newer one has been written.
  history.replaceState(null, "", form.action);

  function openWhatNeedsEvidence() {
    for (const item of form.querySelectorAll(".observed")) {
      const isWanted = item.querySelector("[value=not_met]").checked || item.querySelector("textarea").value;
      if (isWanted) item.querySelector("details").open = true;
    }
  }

  // A few full-size photos would take minutes on a weak signal, and pass the web server's limit.
  async function shrink(input) {
    const [chosen] = input.files;
    const photo = await createImageBitmap(chosen);
    const scale = input.dataset.photo / Math.max(photo.width, photo.height);
    if (scale >= 1) return;
    const canvas = document.createElement("canvas");
    canvas.width = Math.round(photo.width * scale);
    canvas.height = Math.round(photo.height * scale);
    const pen = canvas.getContext("2d");
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.drawImage(photo, 0, 0, canvas.width, canvas.height);
    const small = await new Promise((done) => canvas.toBlob(done, "image/jpeg", 0.9));
    if (!small || input.files[0] !== chosen) return;
    const files = new DataTransfer();
    files.items.add(new File([small], "photo.jpg", { type: small.type }));
    input.files = files.files;
  }

  form.addEventListener("change", ({ target }) => {
    if (target.type === "radio") openWhatNeedsEvidence();
    if (!target.dataset.photo || !target.files.length) return;
    // What the browser cannot shrink goes as it is, for the server to judge.
    const work = shrink(target).catch(() => {}).finally(() => shrinking.delete(work));
    shrinking.add(work);
  });
  form.addEventListener("submit", (event) => {
    if (!shrinking.size) return;
    event.preventDefault();
    Promise.all(shrinking).then(() => form.requestSubmit());
  });
  addEventListener("pageshow", openWhatNeedsEvidence);
})();
