// The service worker. Its address holds the release's version, so a new release brings a new one.
// `push` and `notificationclick` are handled in worker-push.js, and nowhere else.
importScripts("worker-store.js", "worker-keeping.js", "worker-serving.js", "worker-push.js");

// A worker that waited would take over when the browser is closed, even in an exam.
// So it refuses to install, and a later page asks again.
async function refuseDuringAnExam() {
  if (!registration.active) return;
  const { pages } = await readState();
  const open = (await clients.matchAll({ includeUncontrolled: true })).map(({ url }) => new URL(url).pathname);
  const isInHand = ([path, { paper }]) => paper && (paper.deadline || open.includes(path));
  if (Object.entries(pages).some(isInHand)) throw new Error("The new release waits until the paper is over.");
}

async function install() {
  await refuseDuringAnExam();
  await keepOfflinePage();
  await refuseDuringAnExam();
  await skipWaiting();
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(Promise.all([clients.claim(), dropUnusedFiles()])));

addEventListener("message", (event) => {
  const { data } = event;
  // With no signal, what was kept before stays, and the next page tries again.
  if (data.opened) event.waitUntil(pageOpened(data).catch(() => {}));
  if (data.paper) event.waitUntil(notePaper(data.paper, data.state));
});

addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode !== "navigate") {
    if (new URL(request.url).pathname.startsWith("/static/")) event.respondWith(serveFile(request));
    else if (request.destination === "image") event.respondWith(servePicture(request));
  } else if (request.method === "GET") event.respondWith(servePage(event));
  // A browser stops a worker after some minutes, which an upload may outlast.
  else if (!request.headers.get("Content-Type")?.startsWith("multipart/")) event.respondWith(sendForm(request));
});
