// A full bitmap hides a mark too many, so the marking is also run where the counts are known.
"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { checkPremises, DEFINITION, parts } = require("./load.js");

const { MOVES, product, inverse, bucketOf, representative, orbitsUnder, sOf, hubMaker, countMarked, faultOfEdgeBound } = parts;
const { moves, symmetries } = checkPremises(DEFINITION);

/** The odd positions within 2 * half + 1 moves. Every bucket that a move leads from is a hub. @type {(half: number) => number} */
function countExactly(half) {
  const makeHub = hubMaker(half);
  let count = 0;
  for (const orbit of orbitsUnder(symmetries)) {
    const passes = MOVES.map((move) => {
      const source = bucketOf(product(representative(orbit[0]), inverse(move)));
      return { bits: makeHub(source).bits, s: sOf(product(representative(source), move)) };
    });
    count += orbit.length * countMarked(orbit[0], passes);
  }
  return count;
}

// These two are sums from Rokicki's table.
test("the odd positions within 7 are counted exactly", () => assert.equal(countExactly(3), 7299856));
test("the odd positions within 11 are counted exactly", () => assert.equal(countExactly(5), 36562802004));

test("the false bound of 16 fails", () => {
  assert.match(faultOfEdgeBound(6, 3, () => {}), /^only \d+ odd edge positions were marked within 15$/);
});

test("a symmetry that mixes the slices is refused", () => {
  assert.equal(faultOfEdgeBound(6, 5, () => {}, [...symmetries, moves[0]]), "premise: a symmetry does not permute the slices");
});
