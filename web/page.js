// Runs check.js and diameter.js for each element of the class `check`, and shows the outcome on that element. If its data
// name a file, it is a listed certificate, with the hash and the verdict that the author recorded. Otherwise it takes any file.
/* global cubecertChecker, cubecertDiameter */
"use strict";

/**
 * @typedef {{name: string, bytes: number, sha256: string, verdict: string}} Listed
 * @typedef {{name: string, certificate: Verdict, diameter?: Verdict}} Result
 * @typedef {{state: string, headline: string, text: string, line?: string}} Outcome
 * @typedef {{step: string, share: number} | {verdict: Verdict} | {failure: string}} News
 * @typedef {(signal: AbortSignal, progress: Progress) => Promise<Blob>} Source
 */

/** Why nothing was checked, in a reader's words. */
class Obstacle extends Error {}

// What a verdict means here

/** The hash in a pasted text: undefined for no text, and null if there is none, or several. @type {(text: string) => string | null | undefined} */
function hashIn(text) {
  if (text.trim() === "") return undefined;
  const base64 = text.match(/sha256-([A-Za-z0-9+/]{43}=)/)?.[1];
  if (base64) return Array.from(atob(base64), (byte) => byte.charCodeAt(0).toString(16).padStart(2, "0")).join("");
  // A hash from a paper may be broken across lines, or into groups.
  const joined = text.replace(/sha[-\s]?256(sum)?/gi, "#").replace(/[\s:\u00ad\u200b-]/g, "");
  for (const form of [text, joined]) {
    const found = new Set(form.toLowerCase().match(/[0-9a-f]+/g)?.filter((digits) => digits.length === 64));
    if (found.size > 0) return found.size === 1 ? [...found][0] : null;
  }
  return null;
}

/** @type {(text: string) => Outcome} */
const notChecked = (text) => ({ state: "failed", headline: "No verdict", text });

/** @type {(headline: string, text: string, line?: string) => Outcome} */
const rejected = (headline, text, line) => ({ state: "rejected", headline: `\u2717 ${headline}`, text, line });

/** What a certificate proves, without what the checker adds of the diameter. @type {(verdict: Verdict) => string} */
const claimOf = ({ line }) => line.replace(/; diameter .*/, "");

/** Null if the file is true, and is what the page says that it is. @type {(result: Result, own: Listed | undefined, all: Listed[]) => Outcome | null} */
function objectionTo({ name, certificate }, own, all) {
  if (!certificate.verified) return rejected("REJECTED", `${name} proves nothing, for this reason:`, certificate.line);
  const expected = own ?? all.find((entry) => entry.name === name);
  if (expected && expected.sha256 !== certificate.sha256) {
    const hashes = `Its SHA-256 is ${certificate.sha256}, and this page lists ${expected.sha256}.`;
    return rejected("REJECTED: not the listed file", `This is not the ${expected.name} that was published.`, hashes);
  }
  if (all.some((entry) => entry.sha256 === certificate.sha256 && entry.verdict !== certificate.line)) {
    const claim = claimOf(certificate).replace("VERIFIED ", "");
    return rejected("REJECTED: not the listed claim", `This page misstates the claim of ${name}, which proves only this:`, claim);
  }
  return null;
}

/** @type {(result: Result, pin: string | null | undefined, own: Listed | undefined, all: Listed[]) => Outcome} */
function outcomeOf(result, pin, own, all) {
  const { name, certificate, diameter } = result;
  const objection = objectionTo(result, own, all);
  if (objection) return objection;
  if (diameter && !diameter.verified) return rejected("REJECTED", "The edge bound failed, for this reason:", diameter.line);
  if (pin === null) return notChecked("What you pasted does not hold one SHA-256, which is 64 hex digits. Correct it, or delete it.");
  if (pin !== undefined && pin !== certificate.sha256) {
    return rejected("REJECTED: not the hash that you gave", `The SHA-256 of ${name} is:`, certificate.sha256);
  }

  const isListed = all.some((entry) => entry.sha256 === certificate.sha256);
  const line = [claimOf(certificate), diameter?.line].filter(Boolean).join("\n");
  if (all.length > 0 && !isListed && pin === undefined) {
    const text = `${name} confirms nothing that this page lists. Its own claim is true:`;
    return { state: "unlisted", headline: "! Not a listed file", text, line: line.replaceAll("VERIFIED ", "") };
  }
  const hashes = [isListed && "the listed hash", pin && "the hash that you gave"].filter(Boolean);
  const identity = hashes.length > 0 ? `${name} has ${hashes.join(" and ")}.` : `Compare the hash of ${name} with the published one.`;
  const bound = diameter?.line.match(/diameter <= (\d+)/)?.[1];
  if (bound === undefined) return { state: "verified", headline: "\u2713 VERIFIED", text: `The claim below is true. ${identity}`, line };
  const theorem = `Every position of Rubik\u2019s cube can be solved in at most ${bound} quarter turns.`;
  return { state: "verified", headline: `\u2713 diameter \u2264 ${bound}`, text: `${theorem} ${identity}`, line };
}

// Getting the bytes

/** @type {[RegExp, string][]} */
const OTHER_KINDS = [
  [/^(PK|.\ufffd)/, "a compressed archive. Unpack it, and choose the certificate inside"],
  [/^\s*</, "a web page, and not a certificate"],
  [/^version https:/, "only a pointer of Git LFS, and not the certificate itself"],
  [/^$/, "empty"],
  [/^/, "not a certificate. The name of one usually ends in .cert"],
];

/** @type {(name: string, blob: Blob, maxBytes: number) => Promise<ArrayBuffer>} */
async function bytesOf(name, blob, maxBytes) {
  if (blob.size > maxBytes) throw new Obstacle(`${name} is larger than any certificate, which has at most 2 GiB.`);
  const start = await blob.slice(0, 64).text().catch(() => Promise.reject(new Obstacle(`${name} cannot be read as a file.`)));
  const kind = start.startsWith("CUBECERT") ? undefined : OTHER_KINDS.find(([pattern]) => pattern.test(start));
  if (kind) throw new Obstacle(`${name} is ${kind[1]}.`);
  return blob.arrayBuffer().catch(() => Promise.reject(new Obstacle(`This browser could not hold ${name} in its memory.`)));
}

/** @type {(entry: Listed) => Source} */
const download = ({ name, bytes }) => async (signal, progress) => {
  /** @type {() => Promise<never>} */
  const broken = () => Promise.reject(new Obstacle(`The connection broke before all of ${name} had arrived. Try again.`));
  const response = await fetch(`./${encodeURIComponent(name)}`, { signal, cache: "no-cache" }).catch(broken);
  if (!response.ok || !response.body) throw new Obstacle(`The server does not have ${name}, or will not send it (error ${response.status}).`);
  const reader = response.body.getReader();
  const chunks = [];
  for (let size = 0; ; ) {
    const { done, value } = await reader.read().catch(broken);
    if (done) break;
    chunks.push(value);
    size += value.length;
    progress("loading", Math.min(size / bytes, 1));
  }
  const blob = new Blob(chunks);
  if (!(await blob.slice(0, 8).text()).startsWith("CUBECERT")) throw new Obstacle(`The server sent something else in place of ${name}, such as a page of its own.`);
  return blob;
};

// The worker

/** Runs in the worker. It is sent a file, and then perhaps the verdict on that, to go on from. */
function serve() {
  /** @type {(news: News) => void} */
  const tell = (news) => postMessage(news);
  /** @type {Progress} */
  const progress = (step, share) => tell({ step, share });
  const checker = cubecertChecker();
  onmessage = ({ data: { file, certificate } }) => {
    try {
      const verdict = file ? checker.check(new Uint8Array(file), undefined, progress) : cubecertDiameter(checker).conclude(certificate, progress, () => {});
      tell({ verdict });
    } catch (error) {
      tell({ failure: error instanceof RangeError ? "This device has too little memory for the check." : `The checker stopped: ${error}` });
    }
  };
}

/** @type {(request: {file?: ArrayBuffer, certificate?: Verdict}, signal: AbortSignal, progress: Progress) => Promise<Verdict>} */
function askWorker(request, signal, progress) {
  signal.throwIfAborted();
  // A page that was opened from a folder may not load a worker from a file.
  const source = `"use strict"; ${cubecertChecker}; ${cubecertDiameter}; (${serve})();`;
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(address);
  /** @type {Promise<Verdict>} */
  const verdict = new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = () => reject(new Obstacle("This browser could not run the checker."));
    worker.onmessage = (/** @type {MessageEvent<News>} */ { data }) => {
      if ("verdict" in data) resolve(data.verdict);
      else if ("failure" in data) reject(new Obstacle(data.failure));
      else progress(data.step, data.share);
    };
    worker.postMessage(request, request.file ? [request.file] : []);
  });
  return verdict.finally(() => {
    worker.terminate();
    URL.revokeObjectURL(address);
  });
}

// Progress

/** Each step as it is shown, and its parts as the checkers name them, with their rough seconds for E_f. */
/** @type {{text: string, parts: Record<string, number>}[]} */
const STEPS = [
  { text: "Load the certificate", parts: { loading: 0.1 } },
  { text: "Replay its words, and mark their positions", parts: { "reading the words": 0.1, "testing the digest": 0.1, "replaying the words": 3.6, "hashing the file": 0.1 } },
  { text: "Edge bound: list positions within 12 turns", parts: { "building the hubs": 3 } },
  { text: "Edge bound: reach all the others", parts: { "marking the edge positions": 19 } },
];

/** @type {(tag: string, text: string, className?: string) => HTMLElement} */
const element = (tag, text, className = "") => Object.assign(document.createElement(tag), { textContent: text, className });

/** @type {(parent: Element, selector: string) => HTMLElement} */
const within = (parent, selector) => /** @type {HTMLElement} */ (parent.querySelector(selector));

/** Shows these steps, and returns what moves them on. @type {(box: HTMLElement, steps: typeof STEPS, start: number) => Progress} */
function showSteps(box, steps, start) {
  const items = steps.map(({ text }) => element("li", text));
  within(box, ".steps").replaceChildren(...items);
  const parts = steps.flatMap((step) => Object.entries(step.parts));
  /** @type {(some: [string, number][]) => number} */
  const cost = (some) => some.reduce((sum, [, seconds]) => sum + seconds, 0);
  return (part, share) => {
    const current = steps.findIndex((step) => part in step.parts);
    items.forEach((item, i) => {
      item.classList.toggle("done", i < current);
      if (i === current) item.setAttribute("aria-current", "step");
      else item.removeAttribute("aria-current");
    });
    const place = parts.findIndex(([name]) => name === part);
    const done = (cost(parts.slice(0, place)) + share * parts[place][1]) / cost(parts);
    const seconds = (Date.now() - start) / 1000;
    const left = Math.ceil((seconds * (1 - done)) / done);
    const time = left < 100 ? `${left} s` : `${Math.round(left / 60)} min`;
    within(box, "progress").setAttribute("value", String(part === "loading" ? share : done));
    if (part === "loading") within(box, ".left").textContent = `${Math.floor(100 * share)}% loaded`;
    else within(box, ".left").textContent = `${Math.floor(100 * done)}%${seconds > 1 ? `, about ${time} left` : ""}`;
  };
}

// The cards

/** Checks take turns, since each holds a whole file in memory. @type {Promise<unknown>} */
let turn = Promise.resolve();

class Card {
  /** @param {HTMLElement} box @param {Listed | undefined} own @param {Listed[]} all */
  constructor(box, own, all) {
    box.append(/** @type {HTMLTemplateElement} */ (document.getElementById("parts-of-a-check")).content.cloneNode(true));
    this.box = box;
    this.own = own;
    this.all = all;
    this.button = /** @type {HTMLButtonElement} */ (within(box, ".start"));
    this.picker = /** @type {HTMLInputElement} */ (within(box, "[type=file]"));
    this.pin = /** @type {HTMLInputElement} */ (within(box, ".pin"));
    /** @type {Result | undefined} */
    this.result = undefined;
    this.run = new AbortController();

    this.button.disabled = false;
    this.button.onclick = () => this.start();
    this.pin.oninput = () => this.judge();
    this.picker.onchange = () => {
      const files = Array.from(this.picker.files ?? []);
      // Otherwise the same file could not be chosen twice.
      this.picker.value = "";
      if (files.length > 0) this.take(files);
    };
    // The second half of a double click was not meant for this button.
    within(box, ".stop").onclick = (event) => event.detail > 1 || this.refuse("You stopped the check.");
  }

  start() {
    if (this.box.dataset.state === "running") return;
    if (this.own && location.protocol !== "file:") return void this.check(this.own.name, download(this.own));
    if (this.own && !this.result) this.show(notChecked(`Choose ${this.own.name}, from the folder of this page. A page that was opened from a folder may read only the files that you choose.`));
    this.picker.click();
  }

  /** @param {File[]} files */
  take(files) {
    if (files.length !== 1) this.refuse("Give one file at a time.");
    else this.check(files[0].name, async () => files[0]);
  }

  /** Ends any check, and forgets its result. */
  reset() {
    this.run.abort();
    this.run = new AbortController();
    this.result = undefined;
  }

  /** @param {string} reason */
  refuse(reason) {
    this.reset();
    this.show(notChecked(reason));
  }

  /** @param {string} name @param {Source} source */
  async check(name, source) {
    this.reset();
    const { signal } = this.run;
    this.show(undefined);
    const work = turn.then(() => this.verify(name, source, signal));
    turn = work.catch(() => {});
    try {
      const result = await work;
      if (signal.aborted) return;
      this.result = result;
      this.judge();
    } catch (error) {
      if (!signal.aborted) this.refuse(error instanceof Obstacle ? error.message : `The check of ${name} could not finish: ${error}`);
    }
  }

  /** @param {string} name @param {Source} source @param {AbortSignal} signal @returns {Promise<Result>} */
  async verify(name, source, signal) {
    signal.throwIfAborted();
    const mayGoOn = "diameter" in this.box.dataset;
    const loading = showSteps(this.box, STEPS.slice(0, mayGoOn && this.own ? 4 : 2), Date.now());
    loading("loading", 0);
    const file = await bytesOf(name, await source(signal, loading), cubecertChecker().MAX_FILE_BYTES);
    signal.throwIfAborted();

    // For the steps that are shown only: a header with an empty base word is for E_f.
    const looksLikeEF = new Uint8Array(file.slice(13, 15)).join() === "0,0";
    const start = Date.now();
    const certificate = await askWorker({ file }, signal, showSteps(this.box, STEPS.slice(0, mayGoOn && looksLikeEF ? 4 : 2), start));
    if (!mayGoOn || certificate.lengthForEF === undefined || objectionTo({ name, certificate }, this.own, this.all)) return { name, certificate };
    return { name, certificate, diameter: await askWorker({ certificate }, signal, showSteps(this.box, STEPS, start)) };
  }

  /** The outcome is always of the hash that stands in the field now. */
  judge() {
    if (this.result) this.show(outcomeOf(this.result, hashIn(this.pin.value), this.own, this.all));
  }

  /** With no outcome, the check is running. @param {Outcome | undefined} outcome */
  show(outcome) {
    const running = within(this.box, ".running");
    if (outcome && running.contains(document.activeElement)) this.button.focus();
    this.box.dataset.state = outcome?.state ?? "running";
    this.button.setAttribute("aria-disabled", String(!outcome));
    running.hidden = outcome !== undefined;
    within(this.box, ".steps").replaceChildren();
    within(this.box, "progress").removeAttribute("value");
    within(this.box, ".left").textContent = "Waiting for another check to end";
    within(this.box, ".outcome").replaceChildren(...(outcome ? paragraphsOf(outcome) : []));
  }
}

/** @type {(outcome: Outcome) => HTMLElement[]} */
const paragraphsOf = ({ state, headline, text, line }) => [
  element("p", state === "failed" ? "Not checked" : "Checked just now in this browser", "kind"),
  element("p", headline, "headline"),
  element("p", text),
  ...(line?.split("\n").map((part) => element("pre", part)) ?? []),
];

function setUpCards() {
  const boxes = Array.from(/** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".check")));
  const listed = boxes.map(({ dataset: { name, bytes, sha256 = "", verdict = "" } }) => (name ? { name, bytes: Number(bytes), sha256, verdict } : undefined));
  const cards = boxes.map((box, i) => new Card(box, listed[i], listed.filter((entry) => entry !== undefined)));

  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    const files = Array.from(event.dataTransfer?.files ?? []);
    const isFolder = Array.from(event.dataTransfer?.items ?? []).some((item) => item.webkitGetAsEntry()?.isDirectory);
    const card = cards.find(({ box }) => box.contains(/** @type {Node} */ (event.target))) ?? cards.find(({ own }) => !own);
    if (!card || (files.length === 0 && !isFolder)) return;
    event.preventDefault();
    if (isFolder) card.refuse("That is a folder. Drop a certificate from inside it.");
    else card.take(files);
    card.box.scrollIntoView({ block: "nearest" });
  });
}

// The pictures

/** Draws the faces U, R and F, which are the first 27 of its facelets. @type {(picture: HTMLElement) => void} */
function drawCube(picture) {
  /** @type {Record<string, string>} */
  const colours = { U: "#fff", R: "#d42a2a", F: "#1f9d48", D: "#ffd500", L: "#ff8a00", B: "#1f5fd1" };
  const faces = ["0.866 0.5 -0.866 0.5 0 -3", "0.866 -0.5 0 1 0 0", "0.866 0.5 0 1 -2.598 -1.5"].map((matrix, face) => {
    const letters = Array.from((picture.dataset.facelets ?? "").slice(9 * face, 9 * face + 9));
    const stickers = letters.map((letter, i) => `<rect x="${i % 3}" y="${Math.floor(i / 3)}" width="1" height="1" fill="${colours[letter]}"/>`);
    return `<g transform="matrix(${matrix})">${stickers.join("")}</g>`;
  });
  picture.innerHTML = `<svg viewBox="-2.7 -3.1 5.4 6.2" stroke="#111" stroke-width="0.1" stroke-linejoin="round">${faces.join("")}</svg>`;
}

/** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".cube")).forEach(drawCube);
if (typeof cubecertChecker === "function" && typeof cubecertDiameter === "function") {
  setUpCards();
  document.getElementById("no-scripts")?.remove();
}
