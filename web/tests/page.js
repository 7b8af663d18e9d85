// The page in Chromium, from a server and from a folder. CUBECERT names the generator, CHROMIUM another browser than the
// one on the PATH, and SCREENSHOTS a folder for a picture of each state.
"use strict";

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

/** @typedef {import("playwright-core").Page} Page */

const PROJECT = path.join(__dirname, "../..");
const CUBECERT = process.env.CUBECERT ?? path.join(PROJECT, "target/release/cubecert");
const [E_F, CUBIES] = ["ef.cert", "cubies.cert"].map((name) => path.join(PROJECT, "certs", name));
const FALSE = path.join(PROJECT, "tests/fixtures/v1-ef.cert");
const AWKWARD = "<img src=x onerror=alert(1)> \"'#%?&.cert";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "cubecert-page-"));
const server = http.createServer((request, response) => {
  const file = path.join(scratch, decodeURIComponent(request.url ?? ""));
  const type = { ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml" }[path.extname(file)];
  if (fs.existsSync(file)) response.writeHead(200, { "content-type": type ?? "application/octet-stream" }).end(fs.readFileSync(file));
  else response.writeHead(404).end();
});

/** @type {import("playwright-core").Browser} */
let browser;

/** @type {(folder: string, ...rest: string[]) => void} */
function publish(folder, ...rest) {
  execFileSync(CUBECERT, ["publish", "--out", path.join(scratch, folder), ...rest], { stdio: "pipe" });
}

before(async () => {
  const receipts = path.join(PROJECT, "certs/bounds/receipts.txt");
  publish("site", E_F, CUBIES, "--with", receipts, "--title", "Solved edges take at most 22 quarter turns", "--author", "The cubecert authors");
  fs.copyFileSync(CUBIES, path.join(scratch, AWKWARD));
  publish("awkward", path.join(scratch, AWKWARD), "--title", `</title>${AWKWARD}`, "--author", AWKWARD);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});

after(async () => {
  await browser?.close();
  server.close();
  fs.rmSync(scratch, { recursive: true });
});

/** @type {(folder: string) => string} */
const served = (folder) => `http://127.0.0.1:${server.address().port}/${folder}/index.html`;

/** @type {(folder: string) => string} */
const onDisk = (folder) => pathToFileURL(path.resolve(scratch, folder, "index.html")).href;

/** Fails if the page reports an error, or asks for anything outside its folder. */
/** @type {(url: string, use: (page: Page) => Promise<void>, options?: object) => Promise<void>} */
async function visit(url, use, options = {}) {
  const page = await browser.newPage({ viewport: { width: 860, height: 760 }, ...options });
  page.setDefaultTimeout(300_000);
  /** @type {string[]} */
  const faults = [];
  const isOwn = (/** @type {string} */ other) => other.startsWith(url.replace("index.html", "")) || other.startsWith("blob:");
  page.on("request", (request) => isOwn(request.url()) || faults.push(request.url()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("404") || faults.push(message.text()));
  await page.goto(url);
  await use(page);
  await page.close();
  assert.deepEqual(faults, []);
}

/** @type {(page: Page, name: string) => Promise<unknown>} */
const picture = async (page, name) => process.env.SCREENSHOTS && page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`) });

/** Waits for the end of a check. @type {(page: Page, state: string, text: RegExp, name?: string) => Promise<void>} */
async function assertOutcome(page, state, text, name = state) {
  const outcome = page.locator('#outcome[data-state]:not([data-state="running"], [data-state="waiting"])');
  assert.equal(await outcome.getAttribute("data-state"), state, await outcome.innerText());
  assert.match(await outcome.innerText(), text);
  if (state !== "verified") assert.doesNotMatch(await outcome.innerText(), /VERIFIED/);
  await picture(page, name);
}

/** @type {(page: Page, name: string) => Promise<void>} */
const clickCheck = (page, name) => page.getByRole("button", { name: `Check ${name} here` }).click();

test("a listed certificate is checked by keyboard, with progress, and can be stopped", () =>
  visit(served("site"), async (page) => {
    await picture(page, "start");
    while (await page.evaluate(() => document.activeElement?.tagName !== "BUTTON")) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.getByText(/replaying the words: [1-4]\d%/).waitFor();
    await picture(page, "running");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await assertOutcome(page, "stopped", /no verdict/);
    await clickCheck(page, "ef.cert");
    await assertOutcome(page, "verified", /has the listed hash.*VERIFIED all 44089920 elements of E_f/s);
  }));

test("from a folder, the reader is asked for the listed file", () =>
  visit(onDisk("site"), async (page) => {
    for (const [file, state, text] of [[CUBIES, "verified", /listed hash/], [FALSE, "rejected", /missing/]]) {
      const chooser = page.waitForEvent("filechooser");
      await clickCheck(page, "cubies.cert");
      await picture(page, "waiting");
      await (await chooser).setFiles(file);
      await assertOutcome(page, state, text, `folder-${state}`);
    }
  }));

test("a true certificate that is not the listed one is never taken for it", async () => {
  publish("swapped", E_F);
  fs.copyFileSync(CUBIES, path.join(scratch, "swapped/ef.cert"));
  await visit(served("swapped"), async (page) => {
    await clickCheck(page, "ef.cert");
    await assertOutcome(page, "rejected", /not the listed file/, "other-hash");
    await page.setInputFiles("#file", CUBIES);
    await assertOutcome(page, "unlisted", /NOT A LISTED FILE/);
    await page.setInputFiles("#file", path.join(scratch, "swapped/ef.cert"));
    await assertOutcome(page, "rejected", /not the listed file/, "other-hash-picked");
    fs.rmSync(path.join(scratch, "swapped/ef.cert"));
    await clickCheck(page, "ef.cert");
    await assertOutcome(page, "failed", /404/);
  });
});

test("a listed verdict that is not the file's is rejected", async () => {
  publish("overstated", CUBIES);
  const index = path.join(scratch, "overstated/index.html");
  fs.writeFileSync(index, fs.readFileSync(index, "utf8").replaceAll("at most 24", "at most 22"));
  await visit(served("overstated"), async (page) => {
    await clickCheck(page, "cubies.cert");
    await assertOutcome(page, "rejected", /not the listed claim.*at most 24/s, "other-claim");
  });
});

test("the page works by itself, with a picked or a dropped file and a typed hash", () =>
  visit(onDisk(path.join(PROJECT, "web")), async (page) => {
    const hash = fs.readFileSync(path.join(PROJECT, "certs/SHA256SUMS"), "utf8").match(/(\w+) +cubies/)?.[1] ?? "";
    const cases = [
      ["", "verified", /Compare its hash/],
      [` ${hash.toUpperCase()}\u00a0`, "verified", /the hash that you gave/],
      ["0".repeat(64), "rejected", /not the pinned/],
      ["12", "failed", /64 hex digits/],
    ];
    for (const [pin, state, text] of cases) {
      await page.fill("#pin", pin);
      await page.setInputFiles("#file", CUBIES);
      await assertOutcome(page, state, text, `own-${state}`);
    }
    await page.fill("#pin", "");
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["U R"], "words.txt"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    });
    await assertOutcome(page, "rejected", /words.txt.*not a certificate/s, "dropped");
  }));

test("names and titles stay text, and fit a phone", () =>
  visit(served("awkward"), async (page) => {
    assert.equal(await page.title(), `</title>${AWKWARD}`);
    assert.equal(await page.locator("img").count(), 1);
    assert.ok(await page.locator("img").evaluate((/** @type {HTMLImageElement} */ figure) => figure.naturalWidth > 0));
    await clickCheck(page, AWKWARD);
    await assertOutcome(page, "verified", /listed hash/, "phone");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360));
  }, { viewport: { width: 360, height: 700 }, isMobile: true, colorScheme: "dark" }));
