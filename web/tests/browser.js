// Starts the browser that BROWSER names, through its WebDriver program on the PATH: chromium (chromedriver),
// firefox (geckodriver) or webkit (WebKitWebDriver, which needs a display).
"use strict";

const { spawn } = require("node:child_process");
const { Builder } = require("selenium-webdriver");
const { waitForServer } = require("selenium-webdriver/http/util");
const { findFreePort } = require("selenium-webdriver/net/portprober");

const NAME = process.env.BROWSER ?? "chromium";
const CHROMIUM_FLAGS = [
  "--headless", "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];
const DRIVERS = {
  chromium: ["chromedriver", { browserName: "chrome", "goog:chromeOptions": { args: CHROMIUM_FLAGS } }],
  firefox: ["geckodriver", { browserName: "firefox", "moz:firefoxOptions": { args: ["-headless"] } }],
  webkit: ["WebKitWebDriver", { browserName: "MiniBrowser" }],
};

/** @type {() => Promise<{driver: import("selenium-webdriver").WebDriver, close: () => Promise<void>}>} */
async function launch() {
  const [program, capabilities] = DRIVERS[NAME];
  const port = await findFreePort("127.0.0.1");
  const child = spawn(program, [`--port=${port}`], { stdio: "ignore" });
  await waitForServer(`http://127.0.0.1:${port}`, 60_000);
  const driver = await new Builder().usingServer(`http://127.0.0.1:${port}`).withCapabilities(capabilities).build();
  await driver.manage().window().setRect({ width: 900, height: 1000 });
  return { driver, close: () => driver.quit().finally(() => child.kill()) };
}

module.exports = { NAME, launch };
