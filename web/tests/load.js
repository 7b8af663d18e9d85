// Loads the scripts as a page does. Under `require`, check.js would run its command.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

const source = fs.readFileSync(path.join(__dirname, "../check.js"), "utf8");
module.exports = new Function("process", `${source}; return cubecertChecker();`)();
