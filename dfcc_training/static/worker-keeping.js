// What the worker fetches to keep. The server draws the kept form of an address at /offline and that address.

const REFRESHING = ["/", "/roster/mine/", "/certificates/my-code/", "/certificates/"];
const RULE = /^\/rules\/\d+\/$/;
const PAPER = /^\/quizzes\/attempts\/\d+\/$/;
const LONGEST_FETCH = 60000;

function fetchBehind(address, options) {
  const giveUp = new AbortController();
  setTimeout(() => giveUp.abort(), LONGEST_FETCH);
  return fetch(address, { redirect: "manual", priority: "low", signal: giveUp.signal, ...options });
}

async function keepOfflinePage() {
  const response = await fetchBehind(OFFLINE);
  if (!response.ok) throw new Error("The offline page did not arrive.");
  const text = await response.text();
  await keepFiles(text);
  await store("files", OFFLINE, pageOf(text, response.headers));
}

const drop = (path) => changeState(({ pages }) => void delete pages[path]);

// The pictures of a paper's questions. One that does not arrive is no reason to lose the paper.
async function keepPictures(path, pictures) {
  for (const address of pictures) {
    const picture = !(await stored("kept", address)) && (await fetchBehind(address).catch(() => null));
    const body = picture?.ok && (await picture.blob());
    if (body) await changeState(({ pages }) => pages[path] && store("kept", address, pageOf(body, picture.headers)));
  }
}

// Only the server can offer a page for keeping, by saying whose it is.
async function keep(path, response, edition) {
  const person = response.headers.get("Kept-For");
  if (!person) return (response.ok || [403, 404].includes(response.status)) && drop(path);
  const [at, text] = [Date.now(), await response.text()];
  const title = decodeURIComponent(response.headers.get("Kept-Title"));
  const pictures = namedIn(text, /<img src="(\/[^"]+)"/g);
  const sent = text.match(/<script id="paper-state"[^>]*>(.*?)<\/script>/);
  const paper = sent && { ...JSON.parse(sent[1]), token: null, calendar: at };
  await keepFiles(text);
  await changeState(async (state) => {
    if (state.person !== person) return;
    await store("kept", path, pageOf(text, response.headers));
    state.pages[path] = { title, at, edition, pictures, paper: paper && later(state.pages[path]?.paper, paper) };
  });
  await keepPictures(path, pictures);
}

const fetchAndKeep = async (path, edition) => keep(path, await fetchBehind(`/offline${path}`), edition);

// The edition changes with the language, the release and the rule book.
async function refresh(language) {
  const { edition, pages: listed } = await (await fetchBehind("/offline/pages/")).json();
  const before = await changeState(({ pages }) => {
    for (const path of REFRESHING) if (!listed.includes(path)) delete pages[path];
  });
  for (const path of listed) await fetchAndKeep(path, edition);
  if (before.edition !== edition) await keepOfflinePage();
  await changeState((state) => ({ ...state, edition, language }));
  for (const [path, page] of Object.entries(before.pages)) {
    if (RULE.test(path) && page.edition !== edition) await fetchAndKeep(path, edition);
  }
}

let fetching = Promise.resolve();
async function pageOpened({ opened, person, language, isPaper }) {
  const path = new URL(opened).pathname;
  await belongTo(person);
  // In turn, so that an older copy never lands on a newer.
  const fetched = fetching.then(async () => {
    const state = await readState();
    if (state.person !== person) return;
    // A paper is kept as it arrives, unless it came before the worker did.
    if (isPaper) return state.pages[path] || keep(path, await fetchBehind(path));
    if (REFRESHING.includes(path) || state.language !== language) await refresh(language);
    if (RULE.test(path)) await fetchAndKeep(path, (await readState()).edition);
  });
  fetching = fetched.catch(() => {});
  return fetched;
}

// Two tabs may each know of answers that the other does not.
function later(one, other) {
  if (!one) return other;
  const [older, newer] = one.now > other.now ? [other, one] : [one, other];
  const answers = newer.answers.map((answer, at) => (older.answers[at].sequence > answer.sequence ? older.answers[at] : answer));
  return { ...newer, answers };
}

// What the server last said of a paper: its clock, and the answers that it has.
const notePaper = (path, state) =>
  changeState(({ pages }) => {
    if (state.over) delete pages[path];
    else if (pages[path]) pages[path].paper = later(pages[path].paper, state);
  });
