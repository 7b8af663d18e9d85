// The edge bound, and the diameter that follows from it. It follows SPEC.md, "The edge bound", and takes the moves and
// symmetries from check.js, so that both halves of the theorem are about one cube.
//
//   node check.js --diameter FILE
//
// It is one function, so that a page can hand its text to a worker.
"use strict";

/**
 * @typedef {Uint8Array} Position Twelve entries, or many times twelve: where each edge is, as twice its place plus its flip.
 * @typedef {{bucket: number, bits: Int32Array}} Hub
 * @typedef {{bits: Int32Array, s: number}} Pass
 */

/** @param {ReturnType<typeof cubecertChecker>} checker */
function cubecertDiameter(checker) {
  const EDGE_POSITIONS = 479001600 * 2048;
  const HUB_WORDS = [
    "U B D L B'", "U L' B D' B'", "U B B R B' L'", "L U U D' B' U'", "U L' D' R B'",
    "F D' B' L B'", "U B L L R", "L U' D'", "U L U' D' B' U'", "U L' U R",
  ];

  // Positions. Edges and places are numbered slice by slice, so that edge i is in slice i >> 2.

  const FIRST_FACELETS = [1, 4, 7, 16, 2, 6, 10, 14, 3, 5, 9, 12];
  const cube = checker.checkPremises(checker.DEFINITION);

  /** @type {(g: Permutation) => Position} */
  const edgesOf = (g) => Uint8Array.from(FIRST_FACELETS, (facelet) => {
    const place = FIRST_FACELETS.indexOf(cube.edges[cube.cubieOf[g[facelet]]][0]);
    return 2 * place + cube.placeOf[g[facelet]];
  });

  const SOLVED = Uint8Array.from(FIRST_FACELETS, (_, edge) => 2 * edge);
  const MOVES = cube.moves.map(edgesOf);

  /** First g, then the position that begins at `start` in `list`. */
  /** @type {(g: Position, list: Position, start?: number, result?: Position) => Position} */
  function product(g, list, start = 0, result = new Uint8Array(g.length)) {
    for (let edge = 0; edge < g.length; edge++) result[edge] = list[start + (g[edge] >> 1)] ^ (g[edge] & 1);
    return result;
  }

  /** @type {(g: Position) => Position} */
  function inverse(g) {
    const result = new Uint8Array(g.length);
    g.forEach((where, edge) => (result[where >> 1] = 2 * edge + (where & 1)));
    return result;
  }

  /** 1 if the number of inversions is odd. @type {(g: Position) => number} */
  const parityOf = (g) => g.reduce((count, where, edge) => count + g.subarray(0, edge).filter((earlier) => earlier > where).length, 0) % 2;

  // Buckets. Digit p of a bucket, in base 3, is the slice of the edge at place p.

  const BUCKET_LIMIT = 3 ** 12;
  const WEIGHTS = Int32Array.from(SOLVED, (_, place) => 3 ** place);

  /** @type {(g: Position) => number} */
  function bucketOf(g) {
    let bucket = 0;
    for (let edge = 4; edge < 12; edge++) bucket += (edge >> 2) * WEIGHTS[g[edge] >> 1];
    return bucket;
  }

  /** Null unless each slice has four places. @type {(bucket: number) => Position | null} */
  function representativeOrNull(bucket) {
    const r = new Uint8Array(12);
    const counts = [0, 0, 0];
    for (let place = 0; place < 12; place++) {
      const slice = Math.floor(bucket / WEIGHTS[place]) % 3;
      if (counts[slice] === 4) return null;
      r[4 * slice + counts[slice]++] = 2 * place;
    }
    return r;
  }

  /** @type {(bucket: number) => Position} */
  const representative = (bucket) => /** @type {Position} */ (representativeOrNull(bucket));

  /** Null if the premise fails. @type {(symmetries: Permutation[]) => number[][] | null} */
  function orbitsUnder(symmetries) {
    const maps = symmetries.map(edgesOf);
    if (!maps.every((k) => k.every((where, edge) => where >> 3 === k[edge - (edge % 4)] >> 3))) return null;
    const seen = new Uint8Array(BUCKET_LIMIT);
    const orbits = [];
    for (let bucket = 0; bucket < BUCKET_LIMIT; bucket++) {
      const r = seen[bucket] ? null : representativeOrNull(bucket);
      if (r === null) continue;
      const orbit = [...new Set(maps.map((k) => bucketOf(product(product(inverse(k), r), k))))];
      for (const image of orbit) seen[image] = 1;
      orbits.push(orbit);
    }
    return orbits;
  }

  // Coordinates. An element of the group of 384 is 16 times its order, plus its flips. An h is three, of 9 bits each.

  /** Of the four edges from `first` on. @type {(g: Position, first: number) => number} */
  function elementOf(g, first) {
    const a = g[first], b = g[first + 1], c = g[first + 2], d = g[first + 3];
    const order = 6 * (Number(b < a) + Number(c < a) + Number(d < a)) + 2 * (Number(c < b) + Number(d < b)) + Number(d < c);
    return 16 * order + (a & 1) + 2 * (b & 1) + 4 * (c & 1) + 8 * (d & 1);
  }

  /** @type {Position[]} */
  const ELEMENTS = [];
  for (let digits = 0; digits < 8 ** 4; digits++) {
    const g = Uint8Array.from([0, 3, 6, 9], (shift) => (digits >> shift) & 7);
    if (new Set(g.map((where) => where >> 1)).size === 4) ELEMENTS[elementOf(g, 0)] = g;
  }
  const INVERSES = Uint16Array.from(ELEMENTS, (g) => elementOf(inverse(g), 0));
  const PARITIES = Uint8Array.from(ELEMENTS, parityOf);
  // At 512 * s + h: h·s.
  const PRODUCTS = new Uint16Array(512 * 384);
  ELEMENTS.forEach((s, row) => ELEMENTS.forEach((h, column) => (PRODUCTS[512 * row + column] = elementOf(product(h, s), 0))));

  /** The h for which g is h·r. @type {(g: Position) => number} */
  const hOf = (g) => elementOf(g, 0) + (elementOf(g, 4) << 9) + (elementOf(g, 8) << 18);

  /** The s for which g is s⁻¹·r. @type {(g: Position) => number} */
  const sOf = (g) => INVERSES[elementOf(g, 0)] + (INVERSES[elementOf(g, 4)] << 9) + (INVERSES[elementOf(g, 8)] << 18);

  const BLOCKS = 24 ** 3 / 2;

  /**
   * The bit of h·s in the bitmap of one bucket and one parity: 2,048 times its block, plus its first eleven flips.
   * The orders 2n and 2n + 1 differ by a swap, so parity decides between them.
   * @type {(h: number, s: number) => number}
   */
  function bitOf(h, s) {
    const a = PRODUCTS[((s & 511) << 9) | (h & 511)];
    const b = PRODUCTS[(s & (511 << 9)) | ((h >> 9) & 511)];
    const c = PRODUCTS[((s >> 18) << 9) | (h >> 18)];
    const block = ((a >> 4) * 24 + (b >> 4)) * 12 + (c >> 5);
    return (block << 11) | (a & 15) | ((b & 15) << 4) | ((c & 7) << 8);
  }

  // Hubs

  /** The positions of the words of exactly this many moves, each once, sorted by bucket. @type {(length: number) => Position} */
  function wordsOf(length) {
    if (length === 0) return SOLVED;
    const shorter = wordsOf(length - 1);
    const keys = new Float64Array(shorter.length);
    const g = new Uint8Array(12);
    for (let start = 0; start < shorter.length; start += 12) {
      MOVES.forEach((move, i) => (keys[start + i] = bucketOf(product(move, shorter, start, g)) * 2 ** 27 + hOf(g)));
    }
    const distinct = keys.sort().filter((key, i) => key !== keys[i - 1]);
    const words = new Uint8Array(12 * distinct.length);
    distinct.forEach((key, i) => {
      const r = representative(Math.floor(key / 2 ** 27));
      for (let slice = 0; slice < 3; slice++) {
        const element = ELEMENTS[((key % 2 ** 27) >> (9 * slice)) & 511];
        for (let j = 0; j < 4; j++) words[12 * i + 4 * slice + j] = r[4 * slice + (element[j] >> 1)] + (element[j] & 1);
      }
    });
    return words;
  }

  /** Returns what makes the hub of a bucket, from the words of this length. @type {(length: number) => (bucket: number) => Hub} */
  function hubMaker(length) {
    const words = wordsOf(length);
    const g = new Uint8Array(12);
    // The words of bucket d have the h from hs[starts[d]] up to hs[starts[d + 1]].
    const hs = new Int32Array(words.length / 12);
    const starts = new Int32Array(BUCKET_LIMIT + 1);
    for (let i = 0; i < hs.length; i++) {
      hs[i] = hOf(product(SOLVED, words, 12 * i, g));
      starts[bucketOf(g) + 1]++;
    }
    for (let bucket = 0; bucket < BUCKET_LIMIT; bucket++) starts[bucket + 1] += starts[bucket];

    return (bucket) => {
      const r = representative(bucket);
      const bits = new Int32Array(BLOCKS * 64);
      for (let start = 0; start < words.length; start += 12) {
        const d = bucketOf(product(r, words, start, g));
        const s = sOf(g);
        for (let i = starts[d], end = starts[d + 1]; i < end; i++) {
          const bit = bitOf(hs[i], s);
          bits[bit >> 5] |= 1 << (bit & 31);
        }
      }
      return { bucket, bits };
    };
  }

  // Passes

  /** For each orbit, its bucket with the most passes, and those. */
  /** @type {(orbits: number[][], hubs: Hub[], words: Position) => {bucket: number, passes: Pass[]}[]} */
  function easiestBuckets(orbits, hubs, words) {
    const representatives = hubs.map((hub) => representative(hub.bucket));
    const g = new Uint8Array(12);
    /** @type {(visit: (bucket: number, hub: Hub) => void) => void} */
    function followAll(visit) {
      for (let start = 0; start < words.length; start += 12) {
        hubs.forEach((hub, i) => visit(bucketOf(product(representatives[i], words, start, g)), hub));
      }
    }
    const counts = new Int32Array(BUCKET_LIMIT);
    followAll((bucket) => counts[bucket]++);
    const easiest = orbits.map((orbit) => orbit.reduce((best, bucket) => (counts[bucket] > counts[best] ? bucket : best)));
    /** @type {Map<number, Pass[]>} */
    const passes = new Map(easiest.map((bucket) => [bucket, []]));
    followAll((bucket, { bits }) => passes.get(bucket)?.push({ bits, s: sOf(g) }));
    return Array.from(passes, ([bucket, passes]) => ({ bucket, passes }));
  }

  // A block is 64 words of 32 bits. Those that are not full yet are listed in `open`, with their marks beside them.
  const open = new Int32Array(64);
  const marks = new Int32Array(64);

  /** ORs in the block of `bits` that holds `bit`, shifted by that bit's flips. Returns how many words stay open. */
  /** @type {(bits: Int32Array, bit: number, count: number) => number} */
  function orShifted(bits, bit, count) {
    // XORing d into the numbers of a word's bits is: rotate those with that digit clear up by 2d, and then all down by d.
    // The rotations down are done together at the end. A mask is empty unless the shift has its digit.
    const clear8 = -((bit >> 3) & 1) & 0x00ff00ff;
    const clear4 = -((bit >> 2) & 1) & 0x0f0f0f0f;
    const clear2 = -((bit >> 1) & 1) & 0x33333333;
    const clear1 = -(bit & 1) & 0x55555555;
    const down = bit & 31;
    let stillOpen = 0;
    for (let i = 0; i < count; i++) {
      const word = open[i];
      let x = bits[(bit >> 5) ^ word];
      x ^= (x ^ ((x << 16) | (x >>> 16))) & clear8;
      x ^= (x ^ ((x << 8) | (x >>> 24))) & clear4;
      x ^= (x ^ ((x << 4) | (x >>> 28))) & clear2;
      x ^= (x ^ ((x << 2) | (x >>> 30))) & clear1;
      x = (x >>> down) | (x << (32 - down));
      x |= marks[i];
      open[stillOpen] = word;
      marks[stillOpen] = x;
      // This adds 1 unless x is full, and is far quicker than a branch.
      stillOpen += (~x | (x + 1)) >>> 31;
    }
    return stillOpen;
  }

  /** @type {(x: number) => number} */
  function countBits(x) {
    let count = 0;
    for (; x !== 0; x &= x - 1) count++;
    return count;
  }

  /** How many odd positions of a bucket its passes mark. @type {(bucket: number, passes: Pass[]) => number} */
  function countMarked(bucket, passes) {
    const parity = parityOf(representative(bucket));
    let marked = 0;
    for (let block = 0; block < 24 ** 3; block++) {
      const a = 16 * Math.floor(block / 576), b = 16 * (Math.floor(block / 24) % 24), c = 16 * (block % 24);
      if ((parity + PARITIES[a] + PARITIES[b] + PARITIES[c]) % 2 === 0) continue;
      for (let word = 0; word < 64; word++) {
        open[word] = word;
        marks[word] = 0;
      }
      let count = 64;
      for (let i = 0; i < passes.length && count > 0; i++) {
        count = orShifted(passes[i].bits, bitOf(a + (b << 9) + (c << 18), passes[i].s), count);
      }
      marked += 32 * (64 - count);
      for (let i = 0; i < count; i++) marked += countBits(marks[i]);
    }
    return marked;
  }

  // Counting

  /** Why the odd positions are not shown to be within 2 * half + carrying moves, or null if they are. */
  /** @type {(half: number, carrying: number, progress: Progress, symmetries?: Permutation[]) => string | null} */
  function faultOfEdgeBound(half, carrying, progress, symmetries = cube.symmetries) {
    const orbits = orbitsUnder(symmetries);
    if (orbits === null) return "premise: a symmetry does not permute the slices";
    progress("building the hubs", 0);
    const makeHub = hubMaker(half);
    const hubs = HUB_WORDS.map((word, i) => {
      progress("building the hubs", (i + 1) / (HUB_WORDS.length + 1));
      const moves = word.split(" ").map((name) => MOVES[checker.NAMES.indexOf(name) - 1]);
      return makeHub(bucketOf(moves.reduce((g, move) => product(g, move))));
    });
    let marked = 0;
    easiestBuckets(orbits, hubs, wordsOf(carrying)).forEach(({ bucket, passes }, i) => {
      progress("marking the edge positions", i / orbits.length);
      marked += orbits[i].length * countMarked(bucket, passes);
    });
    return marked === EDGE_POSITIONS / 2 ? null : `only ${marked} odd edge positions were marked within ${2 * half + carrying}`;
  }

  /** From the verdict on a certificate to that on the diameter. `print` gets the lines before it. */
  /** @type {(certificate: Verdict, progress: Progress, print: (line: string) => void) => Verdict} */
  function conclude({ line, sha256, lengthForEF }, progress, print) {
    if (lengthForEF === undefined) return { verified: false, line: "REJECTED: its claim is not about E_f, so the edge bound gives no diameter" };
    print(line.replace("VERIFIED ", "checked: ").replace(/; diameter .*/, ""));
    const [half, carrying] = [6, 5];
    const fault = faultOfEdgeBound(half, carrying, progress);
    if (fault !== null) return { verified: false, line: `REJECTED: ${fault}` };
    const edges = 2 * half + carrying + 1;
    print(`checked: all ${EDGE_POSITIONS} edge positions take at most ${edges} quarter turns`);
    const bound = edges + lengthForEF - (lengthForEF % 2);
    const basis = "the certificate checked above and the edge bound checked above, and on no cited result";
    return { verified: true, line: `VERIFIED diameter <= ${bound} in the quarter-turn metric; this rests on ${basis}`, sha256 };
  }

  const parts = { MOVES, product, inverse, bucketOf, representative, orbitsUnder, sOf, hubMaker, countMarked, faultOfEdgeBound };
  return { conclude, parts };
}

// As a module, a file's functions are its own unless it says otherwise.
Reflect.set(globalThis, "cubecertDiameter", cubecertDiameter);

// By itself it checks nothing, and so must not exit 0. check.js has set the status already.
if (typeof process === "object" && process.exitCode === undefined) {
  process.exitCode = 2;
  console.error("error: run node check.js --diameter FILE");
}
