// The page in a browser, from a server and from a folder. CUBECERT names the generator, and SCREENSHOTS a folder for a
// picture of each state.
"use strict";

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { By, Key } = require("selenium-webdriver");
const { NAME, launch } = require("./browser.js");

const PROJECT = path.join(__dirname, "../..");
const CUBECERT = process.env.CUBECERT ?? path.join(PROJECT, "target/release/cubecert");
const [E_F, CUBIES] = ["ef.cert", "cubies.cert"].map((name) => path.join(PROJECT, "certs", name));
const FALSE = path.join(PROJECT, "tests/fixtures/v1-ef.cert");
const HASH = createHash("sha256").update(fs.readFileSync(CUBIES)).digest("hex");
const AWKWARD = "<img src=x onerror=alert(1)> \"'#%?&.cert";
const [MAIN, OWN] = [".main .check", ".check:not([data-name])"];

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "cubecert-page-"));
/** @type {(...names: string[]) => string} */
const inScratch = (...names) => path.join(scratch, ...names);

/** What the server does in place of sending a certificate. @type {((response: http.ServerResponse) => void) | null} */
let mishap = null;
const server = http.createServer((request, response) => {
  const file = inScratch(decodeURIComponent(request.url ?? ""));
  const type = { ".html": "text/html", ".js": "text/javascript" }[path.extname(file)];
  if (mishap && file.endsWith(".cert")) mishap(response);
  else if (fs.existsSync(file)) response.writeHead(200, { "content-type": type ?? "application/octet-stream" }).end(fs.readFileSync(file));
  else response.writeHead(404).end();
});

/** @type {Awaited<ReturnType<typeof launch>>} */
let browser;
/** @type {import("selenium-webdriver").WebDriver} */
let driver;

/** @type {(folder: string, ...rest: string[]) => void} */
function publish(folder, ...rest) {
  execFileSync(CUBECERT, ["publish", "--out", inScratch(folder), ...rest], { stdio: "pipe" });
}

before(async () => {
  for (const name of ["twin.cert", AWKWARD]) fs.copyFileSync(CUBIES, inScratch(name));
  publish("site", E_F, CUBIES, inScratch("twin.cert"), "--title", "Forty quarter turns suffice", "--author", "The cubecert authors");
  publish("small", CUBIES);
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launch();
  driver = browser.driver;
});

after(async () => {
  await browser?.close();
  server.close();
  fs.rmSync(scratch, { recursive: true });
});

/** @type {(folder: string) => Promise<void>} */
const openServed = (folder) => driver.get(`http://127.0.0.1:${server.address().port}/${folder}/index.html`);

/** @type {(folder: string) => Promise<void>} */
const openOnDisk = (folder) => driver.get(pathToFileURL(path.resolve(scratch, folder, "index.html")).href);

/** @type {(name: string) => string} */
const cardOf = (name) => `.check[data-name="${name}"]`;

/** @type {(selector: string) => import("selenium-webdriver").WebElementPromise} */
const find = (selector) => driver.findElement(By.css(selector));

/** @type {(selector: string) => Promise<string>} */
const textOf = (selector) => driver.executeScript((/** @type {string} */ wanted) => document.querySelector(wanted).textContent, selector);

/** @type {(selector: string) => Promise<boolean>} */
const hasFocus = (selector) => driver.executeScript((/** @type {string} */ wanted) => document.activeElement.matches(wanted), selector);

/** @type {(condition: () => Promise<unknown>) => Promise<unknown>} */
const until = (condition) => driver.wait(condition, 600_000);

/** @type {(...keys: string[]) => Promise<void>} */
const press = (...keys) => driver.actions().sendKeys(...keys).perform();

/** @type {(card: string, file: string) => Promise<void>} */
const choose = (card, file) => find(`${card} [type=file]`).sendKeys(file);

/** @type {(card: string, text: string) => Promise<void>} */
const paste = (card, text) => driver.executeScript((/** @type {HTMLInputElement} */ pin, /** @type {string} */ value) => {
  Object.assign(pin, { value }).dispatchEvent(new Event("input"));
}, find(`${card} .pin`), text);

/** @type {(name: string) => Promise<void>} */
async function picture(name) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, `${NAME}-${name}.png`), await driver.takeScreenshot(), "base64");
}

/** Waits for the end of a check. @type {(card: string, state: string, text: RegExp) => Promise<void>} */
async function assertOutcome(card, state, text) {
  await until(async () => ![null, "running"].includes(await find(card).getAttribute("data-state")));
  const outcome = await textOf(`${card} .outcome`);
  assert.equal(await find(card).getAttribute("data-state"), state, outcome);
  assert.match(outcome, text);
  if (state !== "verified") assert.doesNotMatch(outcome, /VERIFIED/);
}

test("one button proves the theorem, by keyboard, with steps and the time left, and can be stopped", async () => {
  await openServed("site");
  await picture("start");
  await press(Key.TAB);
  assert.ok(await hasFocus(`${MAIN} .start`));
  await press(Key.ENTER, Key.TAB, Key.ENTER);
  await assertOutcome(MAIN, "failed", /You stopped/);
  await press(Key.ENTER);
  await until(async () => (await textOf(`${MAIN} [aria-current]`).catch(() => "")).includes("all the others"));
  assert.match(await textOf(`${MAIN} .left`), /\d+%, about \d+ (s|min) left/);
  await picture("running");
  await assertOutcome(MAIN, "verified", /just now in this browser.*diameter ≤ 40.*ef.cert has the listed hash/s);
  assert.doesNotMatch(await textOf(`${MAIN} .outcome`), /also needs/);
  await picture("verified");
  const loaded = await driver.executeScript(() => performance.getEntriesByType("resource").map((entry) => entry.name));
  assert.deepEqual(loaded.filter((/** @type {string} */ address) => !/^(blob:)?http:\/\/127\.0\.0\.1:|^data:/.test(address)), []);
});

test("each verdict stays on its card, under its own name, and takes no focus", async () => {
  await openServed("site");
  await find(`${cardOf("cubies.cert")} .start`).click();
  await driver.executeScript((/** @type {HTMLElement} */ button) => button.scrollIntoView({ block: "center" }), find(`${cardOf("twin.cert")} .start`));
  await driver.actions().doubleClick(find(`${cardOf("twin.cert")} .start`)).perform();
  await find(`${OWN} summary`).click();
  await find(`${OWN} .pin`).sendKeys("12");
  await assertOutcome(cardOf("twin.cert"), "verified", /twin.cert has the listed hash/);
  await assertOutcome(cardOf("cubies.cert"), "verified", /cubies.cert has the listed hash/);
  assert.ok(await hasFocus(`${OWN} .pin`));
  await picture("cards");
});

test("a verdict follows the hash that stands beside it, in any usual form", async () => {
  await openServed("small");
  await paste(MAIN, "0".repeat(64));
  await find(`${MAIN} .start`).click();
  await assertOutcome(MAIN, "rejected", /not the hash that you gave/);
  const forms = [
    ` ${HASH.toUpperCase()}\u00a0`, `${HASH}  cubies.cert`, `sha256:${HASH}`, `SHA-256 ${HASH}`, `SHA256 (cubies.cert) = ${HASH}`, `0x${HASH}`,
    `SHA-256 ${HASH.replace(/.{8}/g, "$& ")}`, HASH.match(/../g).join(":"), `sha256-${Buffer.from(HASH, "hex").toString("base64")}`,
  ];
  for (const form of forms) {
    await paste(MAIN, form);
    await assertOutcome(MAIN, "verified", /the hash that you gave/);
  }
  for (const form of [HASH.slice(1), `${HASH}0`, `${HASH} ${"0".repeat(64)}`]) {
    await paste(MAIN, form);
    await assertOutcome(MAIN, "failed", /64 hex digits/);
  }
});

test("from a folder, the reader chooses the listed file", async () => {
  await openOnDisk("small");
  await choose(MAIN, CUBIES);
  await assertOutcome(MAIN, "verified", /listed hash/);
  await choose(MAIN, FALSE);
  await assertOutcome(MAIN, "rejected", /missing/);
  await picture("rejected");
});

test("a true certificate that is not the listed one, or has another claim, is never taken for it", async () => {
  fs.cpSync(inScratch("site"), inScratch("swapped"), { recursive: true });
  fs.copyFileSync(CUBIES, inScratch("swapped/ef.cert"));
  await openServed("swapped");
  await find(`${MAIN} .start`).click();
  await assertOutcome(MAIN, "rejected", /not the listed file/);
  await choose(OWN, inScratch("swapped/ef.cert"));
  await assertOutcome(OWN, "rejected", /not the listed file/);

  fs.cpSync(inScratch("small"), inScratch("overstated"), { recursive: true });
  const page = fs.readFileSync(inScratch("small/index.html"), "utf8");
  fs.writeFileSync(inScratch("overstated/index.html"), page.replaceAll("at most 24", "at most 22"));
  await openServed("overstated");
  await find(`${MAIN} .start`).click();
  await assertOutcome(MAIN, "rejected", /not the listed claim.*at most 24/s);

  fs.writeFileSync(inScratch("overstated/index.html"), page.replaceAll(HASH, "0".repeat(64)));
  await openOnDisk("overstated");
  await choose(OWN, inScratch("twin.cert"));
  await assertOutcome(OWN, "unlisted", /Not a listed file/);
});

test("what a host does wrong is no verdict, and is said plainly", async () => {
  const mishaps = [
    [(response) => response.writeHead(404).end(), /does not have cubies.cert/],
    [(response) => response.writeHead(200, { "content-type": "text/html" }).end("<p>Sign in"), /something else in place/],
    [(response) => response.writeHead(200, { "content-length": 9999 }).write("CUBECERT", () => response.destroy()), /connection broke/],
  ];
  await openServed("small");
  for (const [wrong, text] of mishaps) {
    mishap = wrong;
    await find(`${MAIN} .start`).click();
    await assertOutcome(MAIN, "failed", text).finally(() => (mishap = null));
  }
  assert.equal((await driver.findElements(By.css("#no-scripts"))).length, 0);
  for (const script of ["check.js", "diameter.js", "page.js"]) {
    fs.cpSync(inScratch("small"), inScratch(`without-${script}`), { recursive: true, filter: (name) => !name.endsWith(script) });
    await openServed(`without-${script}`);
    assert.deepEqual([await find("#no-scripts").isDisplayed(), await find(`${MAIN} .start`).isEnabled()], [true, false]);
  }
});

test("the page works by itself, for any file", async () => {
  await openOnDisk(path.join(PROJECT, "web"));
  await picture("alone");
  fs.writeFileSync(inScratch("a.zip"), "PK\x03\x04");
  fs.writeFileSync(inScratch("huge.cert"), "CUBECERT");
  fs.truncateSync(inScratch("huge.cert"), 3e9);
  const cases = [
    [CUBIES, "verified", /Compare the hash/],
    [inScratch("a.zip"), "failed", /Unpack it/],
    [inScratch("huge.cert"), "failed", /larger than any certificate/],
    [E_F, "verified", /diameter ≤ 40/],
  ];
  for (const [file, state, text] of cases) {
    await choose(MAIN, file);
    await assertOutcome(MAIN, state, text);
  }
  for (const [isDirectory, text] of [[false, /words.txt is not a certificate/], [true, /a folder/]]) {
    await driver.executeScript((/** @type {boolean} */ isFolder) => {
      const dataTransfer = { files: [new File(["U R"], "words.txt")], items: [{ webkitGetAsEntry: () => ({ isDirectory: isFolder }) }] };
      document.body.dispatchEvent(Object.assign(new Event("drop", { bubbles: true }), { dataTransfer }));
    }, isDirectory);
    await assertOutcome(MAIN, "failed", text);
  }
});

test("names and titles stay text, and the page fits a dark phone", async () => {
  publish("awkward", inScratch(AWKWARD), "--title", `</title>${AWKWARD}`, "--author", AWKWARD, "--abstract", AWKWARD);
  // Only Chromium's driver can imitate a phone.
  if (NAME === "chromium") {
    await driver.sendDevToolsCommand("Emulation.setDeviceMetricsOverride", { width: 360, height: 740, deviceScaleFactor: 1, mobile: true });
    await driver.sendDevToolsCommand("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value: "dark" }] });
  }
  await openServed("awkward");
  assert.equal(await driver.getTitle(), `</title>${AWKWARD}`);
  assert.deepEqual([(await driver.findElements(By.css("img"))).length, await textOf("li bdi")], [0, AWKWARD]);
  await find(`${MAIN} .start`).click();
  await assertOutcome(MAIN, "verified", /listed hash/);
  const widths = await driver.executeScript(() => [document.documentElement.scrollWidth, document.documentElement.clientWidth]);
  assert.equal(widths[0], widths[1]);
  await picture("phone");
});
