// How the worker answers. The network always comes first.

const SIGN_OUT = "/sign-out/";
const SIGNING_IN = /^\/(sign-in|demo\/sign-in|password\/code|first-administrator)\//;
// Someone who asks again straight away would rather wait for the live page.
const [PATIENCE, MORE_PATIENCE] = [5000, 30000];
// A proxy's own page, when it cannot reach our server.
const UNREACHED = [502, 504];

const within = (milliseconds, promise) => Promise.race([promise, new Promise((resolve) => setTimeout(resolve, milliseconds))]);
const reach = (request) => fetch(request).catch(() => null);

const serveFile = async (request) => (await stored("files", request.url)) ?? fetch(request);
const servePicture = async (request) => (await reach(request)) ?? (await stored("kept", request.url)) ?? Response.error();

async function withState(page, id, state, status) {
  const script = new RegExp(`(<script id="${id}"[^>]*>).*?(?=</script>)`);
  const json = JSON.stringify(state).replaceAll("<", "\\u003c");
  return pageOf((await page.text()).replace(script, (_, tag) => tag + json), page.headers, status);
}

async function offlinePage(why) {
  const page = await stored("files", OFFLINE);
  const pages = Object.entries(await keptPages()).map(([path, { title, paper }]) => ({ path, title, isPaper: Boolean(paper) }));
  return page ? withState(page, "offline-state", { why, pages }) : Response.error();
}

async function keptPage(path) {
  const { paper } = (await keptPages())[path] ?? {};
  const page = paper !== undefined && (await stored("kept", path));
  return page && paper ? withState(page, "paper-state", paper) : page;
}

let gaveUp = {};
async function servePage(event) {
  const path = new URL(event.request.url).pathname;
  if ((await readState()).signingOut && !(await finishSigningOut())) return offlinePage("signed-out");
  const live = reach(event.request).then((response) => {
    if (response && PAPER.test(path)) event.waitUntil(keepPaper(path, response.clone()));
    return response;
  });
  event.waitUntil(live);
  // Other pages may be long in the making, and have nothing to stand in for them.
  const canGiveUp = path === "/" || path in (await keptPages());
  const isAgain = gaveUp.path === path && Date.now() - gaveUp.at < 2 * MORE_PATIENCE;
  const response = await (canGiveUp ? within(isAgain ? MORE_PATIENCE : PATIENCE, live) : live);
  if (response && !(canGiveUp && UNREACHED.includes(response.status))) return response;
  gaveUp = response === undefined ? { path, at: Date.now() } : {};
  return (await keptPage(path)) || offlinePage("unreached");
}

async function keepPaper(path, response) {
  if (response.headers.has("Kept-For")) await belongTo(response.headers.get("Kept-For"));
  return keep(path, response);
}

async function sendForm(request) {
  const path = new URL(request.url).pathname;
  if (path === SIGN_OUT) return signOut(request);
  // A form from a page that is still open must not go in the name of someone who has signed out.
  if ((await readState()).signingOut && !(await finishSigningOut())) return offlinePage("signed-out");
  const response = await reach(request);
  if (response?.type === "opaqueredirect" && SIGNING_IN.test(path)) {
    await changeState((state) => ({ ...state, inDoubt: true })).catch(() => {});
  }
  return response ?? offlinePage("unsent");
}

const forget = (signingOut) => changeState(() => ({ pages: {}, signingOut })).catch(() => caches.delete("kept").catch(() => {}));

// The pages go first. Only the server can end the sign-in itself, so no page opens until it has.
async function signOut(request) {
  // Another site may post here too, and the server refuses it.
  if (!request.referrer.startsWith(`${location.origin}/`)) return fetch(request);
  await forget(true);
  const response = await within(PATIENCE, reach(request));
  if (response?.type === "opaqueredirect") return forget(false).then(() => response);
  return response && (await finishSigningOut()) ? Response.redirect("/sign-in/", 303) : offlinePage("signed-out");
}

// With a new token, since the form's own may be of an earlier sign-in.
async function finishSigningOut() {
  const ask = async () => {
    const listing = await fetchBehind("/offline/pages/");
    if (listing.type === "opaqueredirect") return listing;
    return fetchBehind(SIGN_OUT, { method: "POST", headers: { "X-CSRFToken": (await listing.json()).token } });
  };
  const isOut = (await within(2 * PATIENCE, ask().catch(() => null)))?.type === "opaqueredirect";
  if (isOut) await forget(false);
  return isOut;
}
