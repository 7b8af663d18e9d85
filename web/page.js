// Runs check.js on the files of the page, and shows the outcome. A listed certificate is an element of the class
// `certificate`, whose data are its name and the verdict that its author recorded.
/* global cubecertChecker */
"use strict";

/**
 * @typedef {{name: string, sha256: string, verdict: string, card: HTMLElement}} Listed
 * @typedef {{step: string, share: number} | {verdict: Verdict} | {failure: string}} News
 */

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string) => HTMLInputElement} */
const input = (id) => /** @type {HTMLInputElement} */ (element(id));

/** @type {Listed[]} */
const LISTED = Array.from(/** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".certificate")), (card) => {
  const { name = "", sha256 = "", verdict = "" } = card.dataset;
  return { name, sha256, verdict, card };
});

/** The check in hand. Aborting it stops the download and the worker. */
let run = new AbortController();

/** @type {(state: string, headline: string, explanation: string, line?: string) => void} */
function show(state, headline, explanation, line = "") {
  element("outcome").dataset.state = state;
  element("outcome").hidden = false;
  element("headline").textContent = headline;
  element("explanation").textContent = explanation;
  element("line").textContent = line;
  element("outcome").focus();
}

/** With no share, the bar only moves. @type {(step: string, share?: number) => void} */
function showProgress(step, share) {
  element("step").textContent = share === undefined ? step : `${step}: ${Math.floor(100 * share)}%`;
  if (share === undefined) element("share").removeAttribute("value");
  else element("share").setAttribute("value", String(share));
}

/** @type {(name: string, verdict: Verdict, isPinned: boolean, expected?: Listed) => void} */
function showVerdict(name, { verified, line, sha256 }, isPinned, expected) {
  const listed = LISTED.find((entry) => entry.sha256 === sha256);
  const statement = line.replace("VERIFIED ", "");
  if (!verified) {
    show("rejected", "\u2717 REJECTED", `${name} is not accepted, for this reason:`, line);
  } else if (expected && expected.sha256 !== sha256) {
    const hashes = `Its sha256 is ${sha256}, and this page lists ${expected.sha256}.`;
    show("rejected", "\u2717 REJECTED: not the listed file", `This is not the ${expected.name} that was published.`, hashes);
  } else if (listed && listed.verdict !== line) {
    show("rejected", "\u2717 REJECTED: not the listed claim", `This page misstates the claim of ${name}, which proves only this:`, statement);
  } else if (listed) {
    show("verified", "\u2713 VERIFIED", `The claim of ${listed.name} is true, and the file has the listed hash.`, line);
  } else if (LISTED.length > 0 && !isPinned) {
    show("unlisted", "! NOT A LISTED FILE", `${name} confirms nothing that this page lists. Its own claim is true:`, statement);
  } else {
    const hash = isPinned ? "The file has the hash that you gave." : "Compare its hash with the published one.";
    show("verified", "\u2713 VERIFIED", `The claim of ${name} is true. ${hash}`, line);
  }
}

/** Runs in the worker. @type {(checker: ReturnType<typeof cubecertChecker>) => void} */
function serve({ check }) {
  /** @type {(news: News) => void} */
  const tell = (news) => postMessage(news);
  onmessage = async ({ data: { blob, pin } }) => {
    try {
      const file = new Uint8Array(await blob.arrayBuffer());
      tell({ verdict: check(file, pin, (step, share) => tell({ step, share })) });
    } catch (error) {
      tell({ failure: String(error) });
    }
  };
}

// A page that was opened from a folder may not load a worker from a file.
const WORKER = URL.createObjectURL(new Blob([`"use strict"; (${serve})((${cubecertChecker})());`], { type: "text/javascript" }));

/** @type {(blob: Blob, pin: string | undefined, signal: AbortSignal) => Promise<Verdict>} */
function checkInWorker(blob, pin, signal) {
  signal.throwIfAborted();
  const worker = new Worker(WORKER);
  signal.addEventListener("abort", () => worker.terminate());
  /** @type {Promise<Verdict>} */
  const verdict = new Promise((resolve, reject) => {
    worker.onerror = () => reject(new Error("the checker could not run"));
    worker.onmessage = (/** @type {MessageEvent<News>} */ { data }) => {
      if ("verdict" in data) resolve(data.verdict);
      else if ("failure" in data) reject(new Error(data.failure));
      else if (!signal.aborted) showProgress(data.step, data.share);
    };
    worker.postMessage({ blob, pin });
  });
  return verdict.finally(() => worker.terminate());
}

/** Ends any earlier check, and puts the outcome where the reader is. @type {(near: HTMLElement) => AbortSignal} */
function begin(near) {
  run.abort();
  run = new AbortController();
  near.after(element("outcome"));
  return run.signal;
}

/** @type {(name: string, load: (signal: AbortSignal) => Promise<Blob>, pin?: string, expected?: Listed) => Promise<void>} */
async function checkFile(name, load, pin, expected) {
  const signal = begin(expected?.card ?? element("drop"));
  show("running", "Checking\u2026", `There is no verdict on ${name} yet.`);
  showProgress("loading the file");
  try {
    const verdict = await checkInWorker(await load(signal), pin, signal);
    if (!signal.aborted) showVerdict(name, verdict, pin !== undefined, expected);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    if (!signal.aborted) show("failed", "NOT CHECKED", `There is no verdict on ${name}.`, cause);
  }
}

/** @type {(explanation: string) => void} */
function refuse(explanation) {
  begin(element("drop"));
  show("failed", "NOT CHECKED", explanation);
}

/** @type {(files: File[]) => void} */
function checkOwn(files) {
  const pin = input("pin").value.replace(/\s/g, "").toLowerCase() || undefined;
  if (files.length !== 1) return refuse("Give one file at a time.");
  if (pin !== undefined && !/^[0-9a-f]{64}$/.test(pin)) return refuse("A SHA-256 is 64 hex digits. Correct it, and choose the file again.");
  const [file] = files;
  checkFile(file.name, async () => file, pin, LISTED.find((entry) => entry.name === file.name));
}

/** @type {(entry: Listed) => void} */
function checkListed(entry) {
  if (location.protocol === "file:") {
    begin(entry.card);
    show("waiting", `Choose ${entry.name}`, "It is in the folder of this page. A page that was opened from a folder may read only the files that you choose.");
    onChoice(input("listed-file"), ([file]) => checkFile(file.name, async () => file, undefined, entry));
    return input("listed-file").click();
  }
  /** @type {(signal: AbortSignal) => Promise<Blob>} */
  async function download(signal) {
    const response = await fetch(`./${encodeURIComponent(entry.name)}`, { signal, cache: "no-cache" });
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
    return response.blob();
  }
  checkFile(entry.name, download, undefined, entry);
}

/** @type {(picker: HTMLInputElement, take: (files: File[]) => void) => void} */
function onChoice(picker, take) {
  picker.onchange = () => {
    const files = Array.from(picker.files ?? []);
    // Otherwise the same file could not be chosen twice.
    picker.value = "";
    if (files.length > 0) take(files);
  };
}

for (const entry of LISTED) entry.card.querySelector("button")?.addEventListener("click", () => checkListed(entry));
onChoice(input("file"), checkOwn);
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  checkOwn(Array.from(event.dataTransfer.files));
});
element("stop").addEventListener("click", () => {
  run.abort();
  show("stopped", "NOT CHECKED", "You stopped the check, so there is no verdict.");
});
