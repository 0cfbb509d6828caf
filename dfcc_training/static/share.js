// "Share" hands the phone a PDF or plain text. Where it cannot, text is copied and a file is downloaded.
// Messaging apps cut longer text short, so that goes as a file.
const LONGEST_TEXT = 20000;
const FRESH_FOR = 60000;

async function fetched(address) {
  const answer = await fetch(address);
  const type = answer.headers.get("Content-Type")?.split(";")[0];
  if (!answer.ok || !["application/pdf", "text/plain"].includes(type)) return null;
  const name = /filename="(.+)"/.exec(answer.headers.get("Content-Disposition"))?.[1] ?? "shared";
  const file = new File([await answer.blob()], name, { type });
  const text = type === "text/plain" && (await file.text());
  return { file, data: text && text.length <= LONGEST_TEXT ? { text } : { files: [file] }, at: Date.now() };
}

function download(file) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), FRESH_FOR);
}

for (const link of document.querySelectorAll("[data-share]")) {
  const label = link.querySelector("span");
  const usual = label.textContent;
  let waiting;

  async function share() {
    const isSecondTap = waiting && Date.now() - waiting.at < FRESH_FOR;
    const made = isSecondTap ? waiting : await fetched(link.href);
    waiting = null;
    // The sign-in ran out, or the server refused. Its own page says which.
    if (!made) return location.assign(link.href);
    if (navigator.canShare?.(made.data)) {
      try {
        return await navigator.share(made.data);
      } catch ({ name }) {
        if (name === "AbortError") return;
        // A browser shares only just after a tap, and weak signal can outlast that.
        if (name === "NotAllowedError" && !isSecondTap) {
          waiting = made;
          return link.dataset.ready;
        }
      }
    }
    if (made.data.text && navigator.clipboard) {
      return navigator.clipboard.writeText(made.data.text).then(() => link.dataset.copied, () => download(made.file));
    }
    download(made.file);
  }

  link.addEventListener("click", async (event) => {
    event.preventDefault();
    if (link.hasAttribute("aria-busy")) return;
    link.setAttribute("aria-busy", "true");
    label.textContent = (await share().catch(() => link.dataset.failed)) ?? usual;
    link.removeAttribute("aria-busy");
  });
}
