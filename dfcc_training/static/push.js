// "Notify this phone": the browser subscribes, and the form hands its address to the server.
const card = document.getElementById("push");
const form = document.getElementById("push-add");
const key = Uint8Array.from(atob(card.dataset.key.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
const WAIT_MS = 30_000;

function say(state) {
  for (const note of card.querySelectorAll("[data-state]")) note.hidden = note.dataset.state !== state;
}

async function subscribe() {
  const { pushManager } = await navigator.serviceWorker.ready;
  // An earlier one may be another person's, with notices still on their way.
  await (await pushManager.getSubscription())?.unsubscribe();
  return (await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: key })).toJSON();
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const button = form.querySelector("button");
  button.disabled = true;
  try {
    if ((await Notification.requestPermission()) !== "granted") return say("blocked");
    const { endpoint, keys } = await Promise.race([subscribe(), new Promise((_, fail) => setTimeout(fail, WAIT_MS))]);
    for (const [name, value] of Object.entries({ endpoint, ...keys })) form.elements[name].value = value;
    // site.js ends the subscription when the phone changes hands.
    localStorage.setItem("notified", card.dataset.person);
    form.submit();
  } catch {
    say("failed");
  } finally {
    button.disabled = false;
  }
});

if (navigator.serviceWorker && "PushManager" in window && "Notification" in window) {
  say("");
  const registration = "here" in card.dataset && (await navigator.serviceWorker.getRegistration());
  form.hidden = Boolean(registration && (await registration.pushManager.getSubscription()));
} else say("unable");
