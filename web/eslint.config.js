"use strict";

const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  js.configs.recommended,
  { rules: { eqeqeq: "error", strict: ["error", "global"], "prefer-const": "error", "no-var": "error" } },
  { languageOptions: { sourceType: "commonjs", globals: globals.node } },
  { files: ["page.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["tests/page.js"], languageOptions: { globals: globals.browser } },
];
