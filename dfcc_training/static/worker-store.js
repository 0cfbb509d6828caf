// What the worker holds. "kept" is one person's, and goes whole. "files" names nobody.

const OFFLINE = "/offline/";
const STATE = "/offline/state";
const HOUR = 3600 * 1000;
const LONGEST_KEPT = 14 * 24 * HOUR;

// A browser whose storage fails must still get its pages from the network.
const stored = (cacheName, address) => caches.match(address, { cacheName, ignoreVary: true }).catch(() => undefined);
const store = async (name, address, response) => (await caches.open(name)).put(address, response);

function isStale({ at, paper }) {
  if (paper?.deadline) return paper.now + Date.now() - paper.calendar > paper.deadline + HOUR;
  return Date.now() - at > LONGEST_KEPT;
}

// `person` owns the `pages`. `inDoubt`: someone has signed in, and no page has yet said who.
// `signingOut`: the server has yet to hear of a sign-out.
async function readState() {
  const state = (await (await stored("kept", STATE))?.json().catch(() => null)) ?? { pages: {} };
  state.pages = Object.fromEntries(Object.entries(state.pages).filter(([, page]) => !isStale(page)));
  return state;
}

// One change at a time, so that a page which arrives late cannot outlive a sign-out.
// Whatever the state no longer names is removed.
let changing = Promise.resolve();
function changeState(change) {
  const changed = changing.then(async () => {
    const before = await readState();
    const state = (await change(before)) ?? before;
    await store("kept", STATE, new Response(JSON.stringify(state)));
    const named = [STATE, ...Object.entries(state.pages).flatMap(([path, page]) => [path, ...page.pictures])];
    const cache = await caches.open("kept");
    for (const { url } of await cache.keys()) if (!named.includes(new URL(url).pathname)) await cache.delete(url);
    return state;
  });
  changing = changed.catch(() => {});
  return changed;
}

// The server has just drawn a page for this person.
const belongTo = (person) =>
  changeState((state) => {
    if (state.signingOut) return state;
    return state.person === person ? { ...state, inDoubt: false } : { person, pages: {} };
  });

async function keptPages() {
  await changing;
  const { pages, inDoubt } = await readState();
  return inDoubt ? {} : pages;
}

// The same headers, the content security policy among them, for a body that is no longer compressed.
function pageOf(text, headers, status = 200) {
  const page = new Response(text, { headers, status });
  for (const name of ["Content-Encoding", "Content-Length"]) page.headers.delete(name);
  return page;
}

const namedIn = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))];
const filesIn = (text) => namedIn(text, / (?:href|src)="(\/static\/[^"]+)"/g);

async function keepFiles(text) {
  const cache = await caches.open("files");
  for (const file of filesIn(text)) if (!(await stored("files", file))) await cache.add(file);
}

// A page that an older release drew holds on to that release's files.
async function dropUnusedFiles() {
  const paths = Object.keys((await readState()).pages);
  const pages = await Promise.all([stored("files", OFFLINE), ...paths.map((path) => stored("kept", path))]);
  const used = [OFFLINE, ...filesIn((await Promise.all(pages.map((page) => page?.text()))).join())];
  const cache = await caches.open("files");
  for (const { url } of await cache.keys()) if (!used.includes(new URL(url).pathname)) await cache.delete(url);
}
