// The service worker. Its address holds the release's version, so a new release brings a new one.
// `push` and `notificationclick` are handled in worker-push.js, and nowhere else.
importScripts("worker-push.js");

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
