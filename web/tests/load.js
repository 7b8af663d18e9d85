// Loads the scripts as a page does. Under `require`, check.js would run its command.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

const source = ["check.js", "diameter.js"].map((name) => fs.readFileSync(path.join(__dirname, "..", name), "utf8")).join("\n");
const load = new Function("process", `${source}; const checker = cubecertChecker(); return { ...checker, ...cubecertDiameter(checker) };`);
module.exports = load();
