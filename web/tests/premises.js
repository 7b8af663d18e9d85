// Each premise can fail. tests/e2e/web.rs holds all other verdicts against the Rust checker's.
"use strict";

const assert = require("node:assert/strict");
const { createHash } = require("node:crypto");
const { test } = require("node:test");
const { check, sha256, DEFINITION } = require("./load.js");

/** @type {(fault: string, mistake: (cube: Definition) => unknown) => void} */
function assertRefused(fault, mistake) {
  const definition = structuredClone(DEFINITION);
  mistake(definition);
  assert.deepEqual(check(new Uint8Array(), undefined, undefined, definition), { verified: false, line: `REJECTED: premise: ${fault}` });
}

test("cubies must partition the facelets", () => {
  assertRefused("the cubies do not partition the facelets", (cube) => (cube.edges[0][0] = 2));
  assertRefused("the cubies do not partition the facelets", (cube) => (cube.corners[7][2] = 25));
});

test("moves must keep the laws of the cubies", () => {
  const edges = "(1,2,4,8)(6,11,17,22)";
  const mistakes = {
    "edges are torn apart": [edges, "(1,2,4,8)(6,17,11,22)"],
    "corners are torn apart": ["(33,40,46,44)", "(33,46,40,44)"],
    "the edges are permuted evenly": [edges, ""],
    "one edge flips": [edges, "(1,2,11,17)"],
    "one corner twists": [edges, `${edges}(41,42,28)`],
  };
  for (const [right, wrong] of Object.values(mistakes)) {
    assertRefused("a move breaks a law of the cubies", (cube) => (cube.turns[0] = cube.turns[0].replace(right, wrong)));
  }
  assertRefused("a move breaks a law of the cubies", (cube) => cube.corners[0].reverse());
});

test("symmetries must permute the moves, keep cubies whole, and number 48", () => {
  assertRefused("M does not permute the twelve moves", (cube) => (cube.symmetries[1] += "(1,2)"));
  assertRefused("M does not have 48 elements", (cube) => (cube.symmetries[0] = cube.symmetries[1]));
  // If every turn is U, whatever leaves its facelets alone permutes the moves.
  const turns = Array(6).fill(DEFINITION.turns[0]);
  for (const cycle of ["(3,5,7,9)", "(28,30,32,34)"]) {
    assertRefused("M breaks up a cubie", (cube) => Object.assign(cube, { turns, symmetries: ["(1)", cycle] }));
  }
  const tooMany = [DEFINITION.turns[5], "(3,5,7,9)(19,13,24,18)"];
  assertRefused("M does not have 48 elements", (cube) => Object.assign(cube, { turns, symmetries: tooMany }));
});

test("the hash is SHA-256 at every size of the last block", () => {
  const bytes = Uint8Array.from({ length: 200 }, (_, i) => 37 * i);
  for (let end = 1; end <= bytes.length; end++) {
    assert.equal(sha256(bytes.subarray(1, end), () => {}), createHash("sha256").update(bytes.subarray(1, end)).digest("hex"));
  }
});
