// The worker's `push` and `notificationclick` handlers. worker.js imports this file.
const INBOX = "/notices/";

addEventListener("push", (event) => {
  let message = {};
  try {
    message = event.data.json() ?? {};
  } catch {
    // A browser ends the subscription of a site that takes a push and shows nothing.
  }
  const { title = "DFCC Training", body, url = INBOX, tag, lang, urgent } = message;
  // A second copy has the same tag, and replaces the first with no sound.
  event.waitUntil(registration.showNotification(title, { body, tag, lang, data: url, requireInteraction: urgent }));
});

addEventListener("notificationclick", (event) => {
  event.notification.close();
  const address = new URL(event.notification.data ?? INBOX, location.origin);
  // Never in a window that is open already, which may hold an exam paper.
  event.waitUntil(clients.openWindow(address.origin === location.origin ? address.href : INBOX));
});
