// A checker of cubecert certificates. It follows SPEC.md, section by section, and shares no code with the others.
//
//   node check.js [--diameter] [--sha256 HEX] FILE
//
// It is one function, so that a page can hand its text to a worker even when the page was opened from a folder.
"use strict";

/**
 * @typedef {Uint8Array} Permutation Entry f is where facelet f goes. Facelets are 1 to 48, and entry 0 is 0.
 * @typedef {{turns: string[], symmetries: string[], edges: number[][], corners: number[][]}} Definition
 * @typedef {{moves: Permutation[], symmetries: Permutation[], edges: number[][], corners: number[][],
 *   cubieOf: Uint8Array, placeOf: Uint8Array}} Cube
 * @typedef {{base: number[] | null, maxLength: number, count: number, wordsStart: number}} Header
 *   The base is null for the cubie-fixing group.
 * @typedef {{k: Permutation, kInverse: Permutation, inverts: boolean}} CubeMap It takes g to k⁻¹·g·k, or to k⁻¹·g⁻¹·k.
 * @typedef {{name: string, size: number, contains: (g: Permutation) => boolean,
 *   numberOf: (map: CubeMap, g: Permutation) => number, member: (number: number) => Permutation}} CubeSet
 *   `numberOf` is the number of k⁻¹·g·k, which must be in the set.
 * @typedef {{verified: boolean, line: string, sha256?: string, lengthForEF?: number}} Verdict
 *   The last is the length that was verified, if the set is E_f.
 * @typedef {(step: string, share: number) => void} Progress
 */

function cubecertChecker() {
  class Rejection extends Error {}

  // Moves and symmetries

  const NAMES = ["", "U", "L", "F", "B", "R", "D", "U'", "L'", "F'", "B'", "R'", "D'"];

  /** @type {Definition} */
  const DEFINITION = {
    turns: [
      "(1,2,4,8)(6,11,17,22)(25,26,29,36)(27,31,38,45)(33,40,46,44)",
      "(3,6,12,20)(8,15,14,19)(25,27,32,42)(28,31,40,47)(35,41,46,36)",
      "(4,9,16,12)(15,22,18,23)(27,33,43,35)(29,37,32,40)(36,45,39,47)",
      "(1,3,7,13)(5,11,19,24)(25,28,34,44)(26,31,41,48)(30,38,46,42)",
      "(2,5,10,18)(9,17,13,21)(26,30,39,33)(29,38,34,43)(37,45,44,48)",
      "(7,14,16,10)(20,23,21,24)(28,35,37,30)(32,39,34,41)(42,47,43,48)",
    ],
    symmetries: [
      "(1,24,16,22)(2,19,10,15)(3,21,12,17)(4,11,7,23)(5,14,18,8)(6,13,20,9)" +
        "(25,48,32,45)(26,41,39,36)(27,44,42,37)(28,43,40,38)(29,31,34,47)(30,35,33,46)",
      "(1,5,7,19)(2,10,14,8)(3,11,13,24)(4,18,16,15)(6,17,21,20)(9,23,12,22)" +
        "(25,44,34,28)(26,48,41,31)(27,33,43,35)(29,37,32,40)(30,42,46,38)(36,45,39,47)",
    ],
    edges: [[1, 11], [2, 17], [3, 19], [4, 22], [5, 13], [6, 8], [7, 24], [9, 18], [10, 21], [12, 15], [14, 20], [16, 23]],
    corners: [[25, 31, 46], [26, 38, 44], [29, 45, 33], [36, 27, 40], [32, 47, 35], [39, 43, 37], [34, 48, 30], [41, 42, 28]],
  };

  /** @type {(first: number, last: number) => number[]} */
  const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

  /** @type {(numbers: number[]) => number} */
  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

  /** Is the number of inversions odd? @type {(list: number[]) => boolean} */
  const isOdd = (list) => sum(list.map((entry, i) => list.slice(0, i).filter((earlier) => earlier > entry).length)) % 2 === 1;

  const IDENTITY = Uint8Array.from(range(0, 48));

  /** First g, then h. @type {(g: Permutation, h: Permutation) => Permutation} */
  const product = (g, h) => g.map((facelet) => h[facelet]);

  /** @type {(g: Permutation, result?: Permutation) => Permutation} */
  function inverse(g, result = new Uint8Array(49)) {
    for (let facelet = 1; facelet <= 48; facelet++) result[g[facelet]] = facelet;
    return result;
  }

  /** @type {(list: Permutation[], g: Permutation) => boolean} */
  const holds = (list, g) => list.some((other) => other.join() === g.join());

  /** The product of these cycles. @type {(text: string) => Permutation} */
  function fromCycles(text) {
    let g = product(IDENTITY, IDENTITY);
    for (const points of text.slice(1, -1).split(")(")) {
      const cycle = IDENTITY.slice();
      const facelets = points.split(",").map(Number);
      facelets.forEach((facelet, i) => (cycle[facelet] = facelets[(i + 1) % facelets.length]));
      g = product(g, cycle);
    }
    return g;
  }

  /** @type {(g: Permutation) => string} */
  function toCycles(g) {
    let text = "";
    for (const start of range(1, 48)) {
      const cycle = [start];
      for (let facelet = g[start]; facelet !== start; facelet = g[facelet]) cycle.push(facelet);
      if (cycle.length > 1 && Math.min(...cycle) === start) text += `(${cycle.join()})`;
    }
    return text || "()";
  }

  /** @type {(letters: number[]) => string} */
  const spell = (letters) => `(${letters.map((letter) => NAMES[letter]).join(" ")})`;

  // Premises

  /** @type {(holds: boolean, fault: string) => void} */
  function premise(holds, fault) {
    if (!holds) throw new Rejection(`premise: ${fault}`);
  }

  /** @type {(definition: Definition) => Cube} */
  function checkPremises({ turns, symmetries: generatorCycles, edges, corners }) {
    /** @type {(cubies: number[][], facelets: number[]) => boolean} */
    const partition = (cubies, facelets) => cubies.flat().sort((a, b) => a - b).join() === facelets.join();
    premise(partition(edges, range(1, 24)) && partition(corners, range(25, 48)), "the cubies do not partition the facelets");
    const cubieOf = new Uint8Array(49);
    const placeOf = new Uint8Array(49);
    for (const cubies of [edges, corners]) {
      cubies.forEach((cubie, number) => cubie.forEach((facelet) => (cubieOf[facelet] = number)));
      cubies.forEach((cubie) => cubie.forEach((facelet, place) => (placeOf[facelet] = place)));
    }

    /** @type {(move: Permutation, cubies: number[][]) => boolean} */
    function isLawful(move, cubies) {
      const size = cubies[0].length;
      const destinations = cubies.map((cubie) => cubieOf[move[cubie[0]]]);
      const orientations = cubies.map((cubie) => placeOf[move[cubie[0]]]);
      const keepsOrder = cubies.every((cubie, i) =>
        cubie.every((facelet, place) => move[facelet] === cubies[destinations[i]]?.[(place + orientations[i]) % size]));
      return keepsOrder && isOdd(destinations) && sum(orientations) % size === 0;
    }
    const clockwise = turns.map(fromCycles);
    const moves = [...clockwise, ...clockwise.map((turn) => inverse(turn))];
    premise(moves.every((move) => isLawful(move, edges) && isLawful(move, corners)), "a move breaks a law of the cubies");

    /** @type {(k: Permutation, cubies: number[][]) => boolean} */
    const keepsWhole = (k, cubies) =>
      cubies.every((cubie) => cubies.some((image) => cubie.every((facelet) => image.includes(k[facelet]))));
    const generators = generatorCycles.map(fromCycles);
    for (const k of generators) {
      const conjugates = moves.map((move) => product(product(inverse(k), move), k));
      premise(conjugates.every((conjugate) => holds(moves, conjugate)), "M does not permute the twelve moves");
      premise(keepsWhole(k, edges) && keepsWhole(k, corners), "M breaks up a cubie");
    }

    /** @type {Permutation[]} */
    const symmetries = [IDENTITY];
    for (let i = 0; i < symmetries.length && symmetries.length <= 48; i++) {
      for (const next of generators.map((k) => product(symmetries[i], k))) {
        if (!holds(symmetries, next)) symmetries.push(next);
      }
    }
    premise(symmetries.length === 48, "M does not have 48 elements");
    return { moves, symmetries, edges, corners, cubieOf, placeOf };
  }

  // SHA-256, by FIPS 180-4. A browser does not offer its own on a page that is served by plain http.

  const PRIMES = range(2, 311).filter((n) => range(2, n - 1).every((divisor) => n % divisor !== 0));
  const INITIAL_HASH = Int32Array.from(PRIMES.slice(0, 8), (prime) => (Math.sqrt(prime) % 1) * 2 ** 32);
  const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => (Math.cbrt(prime) % 1) * 2 ** 32);

  /** @type {(x: number, bits: number) => number} */
  const rotate = (x, bits) => (x >>> bits) | (x << (32 - bits));

  /** Takes the 64 bytes at `offset` into `hash`. @type {(hash: Int32Array, w: Int32Array, bytes: DataView, offset: number) => void} */
  function compress(hash, w, bytes, offset) {
    for (let t = 0; t < 16; t++) w[t] = bytes.getInt32(offset + 4 * t);
    for (let t = 16; t < 64; t++) {
      const sigma0 = rotate(w[t - 15], 7) ^ rotate(w[t - 15], 18) ^ (w[t - 15] >>> 3);
      const sigma1 = rotate(w[t - 2], 17) ^ rotate(w[t - 2], 19) ^ (w[t - 2] >>> 10);
      w[t] = sigma1 + w[t - 7] + sigma0 + w[t - 16];
    }
    let a = hash[0], b = hash[1], c = hash[2], d = hash[3], e = hash[4], f = hash[5], g = hash[6], h = hash[7];
    for (let t = 0; t < 64; t++) {
      const t1 = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + ROUND_CONSTANTS[t] + w[t];
      const t2 = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      h = g, g = f, f = e, e = (d + t1) | 0;
      d = c, c = b, b = a, a = (t1 + t2) | 0;
    }
    hash[0] += a, hash[1] += b, hash[2] += c, hash[3] += d;
    hash[4] += e, hash[5] += f, hash[6] += g, hash[7] += h;
  }

  /** @type {(bytes: Uint8Array) => string} */
  const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

  /** @type {(bytes: Uint8Array, onShare: (share: number) => void) => string} */
  function sha256(bytes, onShare) {
    const hash = INITIAL_HASH.slice();
    const schedule = new Int32Array(64);
    const whole = new DataView(bytes.buffer, bytes.byteOffset, bytes.length - (bytes.length % 64));
    for (let offset = 0; offset < whole.byteLength; offset += 64) {
      if (offset % 2 ** 22 === 0) onShare(offset / bytes.length);
      compress(hash, schedule, whole, offset);
    }
    const padded = new Uint8Array(bytes.length % 64 < 56 ? 64 : 128);
    padded.set([...bytes.subarray(whole.byteLength), 0x80]);
    const last = new DataView(padded.buffer);
    last.setBigUint64(padded.length - 8, BigInt(8 * bytes.length));
    for (let offset = 0; offset < padded.length; offset += 64) compress(hash, schedule, last, offset);
    return Array.from(hash, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
  }

  // Format

  const MAGIC = [0x43, 0x55, 0x42, 0x45, 0x43, 0x45, 0x52, 0x54, 0x0d, 0x0a, 0x1a, 0x0a];
  const MAX_FILE_BYTES = 2 ** 31;

  class Reader {
    /** @param {Uint8Array} file @param {number} offset */
    constructor(file, offset) {
      this.file = file;
      this.offset = offset;
    }

    /** Passes over this many bytes, and returns where they begin. @param {number} count */
    take(count) {
      if (count > this.file.length - this.offset) throw new Rejection(`truncated: the file ends at byte ${this.file.length}`);
      this.offset += count;
      return this.offset - count;
    }

    varint() {
      const start = this.offset;
      let value = 0;
      for (let place = 0, weight = 1; place < 5; place++, weight *= 128) {
        const byte = this.file[this.take(1)];
        value += (byte % 128) * weight;
        if (byte === 0 && place > 0) throw new Rejection(`non-minimal varint at byte ${start}`);
        if (byte < 128) return value;
      }
      throw new Rejection(`the number at byte ${start} is absurd: it takes over 5 bytes`);
    }

    /** Passes over a word, tests its letters, and returns their number. */
    word() {
      const start = this.take(this.varint());
      const isPadded = this.offset > start && this.file[this.offset - 1] % 16 === 0;
      for (let at = start; at < this.offset; at++) {
        requireMove(this.file[at] >> 4, at);
        if (!isPadded || at < this.offset - 1) requireMove(this.file[at] % 16, at);
      }
      return 2 * (this.offset - start) - (isPadded ? 1 : 0);
    }

    /** The letters of the word of this length that was passed last. @param {number} length */
    letters(length) {
      const bytes = this.file.subarray(this.offset - Math.ceil(length / 2), this.offset);
      return Array.from(bytes).flatMap((byte) => [byte >> 4, byte % 16]).slice(0, length);
    }
  }

  /** @type {(letter: number, at: number) => void} */
  function requireMove(letter, at) {
    if (letter < 1 || letter > 12) throw new Rejection(`letter ${letter} at byte ${at} is not a move`);
  }

  /** @type {(file: Uint8Array) => Header} */
  function readHeader(file) {
    if (file[0] === 0x1f && file[1] === 0x8b) throw new Rejection("not a certificate but a gzip file: decompress it first");
    const wrong = MAGIC.findIndex((byte, at) => at < file.length && file[at] !== byte);
    if (wrong >= 8) throw new Rejection(`byte ${wrong} of the magic is damaged, as by a conversion of line endings`);
    if (wrong >= 0) throw new Rejection(`not a certificate: byte ${wrong} differs from the magic`);
    const reader = new Reader(file, 0);
    reader.take(MAGIC.length);
    if (file.length > MAX_FILE_BYTES) throw new Rejection(`the file is larger than ${MAX_FILE_BYTES} bytes`);
    const version = reader.varint();
    if (version !== 1) throw new Rejection(`format version ${version} at byte 12: this checker reads version 1`);
    const set = reader.varint();
    if (set > 1) throw new Rejection(`unknown claim ${set} at byte 13`);
    let base = null;
    if (set === 0) {
      const length = reader.word();
      if (length > 255) throw new Rejection("the base word has over 255 letters");
      base = reader.letters(length);
    }
    const maxLength = file[reader.take(1)];
    const countAt = reader.offset;
    const count = reader.varint();
    if (count > file.length - reader.offset) {
      throw new Rejection(`the count at byte ${countAt}, ${count} words, is more than the file can hold: wrong or truncated`);
    }
    return { base, maxLength, count, wordsStart: reader.offset };
  }

  /** The words' letters and lengths, and the digest. @type {(file: Uint8Array, header: Header, progress: Progress) => void} */
  function checkForm(file, { maxLength, count, wordsStart }, progress) {
    const reader = new Reader(file, wordsStart);
    for (let number = 1; number <= count; number++) {
      if (number % 2 ** 18 === 1) progress("reading the words", number / count);
      let length;
      try {
        length = reader.word();
      } catch (error) {
        throw error instanceof Rejection ? new Rejection(`word ${number}: ${error.message}`) : error;
      }
      if (length > maxLength) throw new Rejection(`word ${number} has ${length} quarter turns, more than the ${maxLength} claimed`);
    }
    const digestAt = reader.take(32);
    if (reader.offset < file.length) throw new Rejection(`trailing bytes from byte ${reader.offset}`);
    const digest = sha256(file.subarray(0, digestAt), (share) => progress("testing the digest", share));
    if (digest !== hex(file.subarray(digestAt))) {
      throw new Rejection(`the embedded SHA-256 at byte ${digestAt} does not match: the file is damaged`);
    }
  }

  // The index. By premise 2 the first facelet of a cubie shows where the whole cubie is.

  const TWISTS = 3 ** 7;

  /** Appends the orientations of k⁻¹·g·k at these facelets to a number in this base. */
  /** @type {(cube: Cube, map: CubeMap, g: Permutation, facelets: Uint8Array, base: number, number: number) => number} */
  function withOrientations({ placeOf }, { k, kInverse }, g, facelets, base, number) {
    for (let i = 0; i < facelets.length; i++) number = base * number + placeOf[k[g[kInverse[facelets[i]]]]];
    return number;
  }

  /** @type {(cubies: number[][]) => Uint8Array} */
  const firstFacelets = (cubies) => Uint8Array.from(cubies, (cubie) => cubie[0]);

  /** Moves cubies, and turns them by the digits of a number. @type {(g: Permutation, cubies: number[][], destinations: number[][], number: number) => void} */
  function placeCubies(g, cubies, destinations, number) {
    const size = cubies[0].length;
    const orientations = Array.from(number.toString(size).padStart(cubies.length - 1, "0"), Number);
    orientations.push((size - (sum(orientations) % size)) % size);
    cubies.forEach((cubie, i) => cubie.forEach((facelet, place) => (g[facelet] = destinations[i][(place + orientations[i]) % size])));
  }

  /** @type {(cube: Cube, base: number[]) => CubeSet} */
  function coset(cube, base) {
    const { edges, corners, cubieOf } = cube;
    const t = base.reduce((g, letter) => product(g, cube.moves[letter - 1]), product(IDENTITY, IDENTITY));
    const sevenCorners = firstFacelets(corners.slice(0, 7));
    // For a set of corners, a bit for each: how many there are.
    const sizes = Uint8Array.from(range(0, 255), (bits) => sum(Array.from(bits.toString(2), Number)));

    /** @type {CubeSet["contains"]} */
    const contains = (g) => edges.every((edge) => g[edge[0]] === t[edge[0]]);

    /** @type {CubeSet["numberOf"]} */
    function numberOf(map, g) {
      const { k, kInverse } = map;
      let number = 0;
      let taken = 0;
      for (let i = 0; i < 6; i++) {
        const destination = cubieOf[k[g[kInverse[sevenCorners[i]]]]];
        number = number * (8 - i) + destination - sizes[taken & ((1 << destination) - 1)];
        taken |= 1 << destination;
      }
      return withOrientations(cube, map, g, sevenCorners, 3, number);
    }

    /** @type {CubeSet["member"]} */
    function member(number) {
      const free = range(0, 7);
      const digits = [2520, 360, 60, 12, 3, 1].map((weight, i) => Math.floor(number / TWISTS / weight) % (8 - i));
      const firstSix = digits.flatMap((digit) => free.splice(digit, 1));
      if (isOdd([...firstSix, ...free]) !== (base.length % 2 === 1)) free.reverse();
      const g = t.slice();
      placeCubies(g, corners, [...firstSix, ...free].map((corner) => corners[corner]), number % TWISTS);
      return g;
    }

    const name = base.length === 0 ? "E_f (edges solved)" : `the coset ${spell(base)} E_f`;
    return { name, size: 8 * 7 * 6 * 5 * 4 * 3 * TWISTS, contains, numberOf, member };
  }

  /** @type {(cube: Cube) => CubeSet} */
  function cubieGroup(cube) {
    const { edges, corners, cubieOf } = cube;
    const elevenEdges = firstFacelets(edges.slice(0, 11));
    const sevenCorners = firstFacelets(corners.slice(0, 7));

    /** @type {CubeSet["contains"]} */
    const contains = (g) => g.every((image, facelet) => cubieOf[image] === cubieOf[facelet]);

    /** @type {CubeSet["numberOf"]} */
    const numberOf = (map, g) => withOrientations(cube, map, g, sevenCorners, 3, withOrientations(cube, map, g, elevenEdges, 2, 0));

    /** @type {CubeSet["member"]} */
    function member(number) {
      const g = IDENTITY.slice();
      placeCubies(g, edges, edges, Math.floor(number / TWISTS));
      placeCubies(g, corners, corners, number % TWISTS);
      return g;
    }

    return { name: "the cubie-fixing group", size: 2 ** 11 * TWISTS, contains, numberOf, member };
  }

  // Coverage

  /** Returns a function that sets g to the position of the word between two bytes. @type {(cube: Cube, file: Uint8Array) => (start: number, end: number, g: Permutation) => void} */
  function replayer(cube, file) {
    // At 64 * b + f: where the two letters of the byte b send facelet f. The letter 0 is padding.
    const steps = new Uint8Array(64 * 256);
    const letters = [IDENTITY, ...cube.moves];
    letters.forEach((first, i) => letters.forEach((second, j) => steps.set(product(first, second), 64 * (16 * i + j))));
    return (start, end, g) => {
      g.set(IDENTITY);
      for (let at = start; at < end; at++) {
        const step = 64 * file[at];
        for (let facelet = 1; facelet <= 48; facelet++) g[facelet] = steps[step + g[facelet]];
      }
    };
  }

  /** @type {(map: CubeMap, g: Permutation) => Permutation} */
  const image = ({ k, kInverse, inverts }, g) => product(product(kInverse, inverts ? inverse(g) : g), k);

  /** A bit for each number. Numbers wait and are marked together, which lets the reads from memory overlap. */
  class Marks {
    /** @param {number} size */
    constructor(size) {
      this.bits = new Uint8Array(Math.ceil(size / 8));
      this.waiting = new Int32Array(4096);
      this.count = 0;
    }

    /** @param {number} number */
    add(number) {
      this.waiting[this.count++] = number;
      if (this.count === this.waiting.length) this.settle();
    }

    settle() {
      const { bits, waiting, count } = this;
      for (let i = 0; i < count; i++) bits[waiting[i] >> 3] |= 1 << (waiting[i] & 7);
      this.count = 0;
    }

    /** @param {number} number */
    has(number) {
      return (this.bits[number >> 3] & (1 << (number & 7))) !== 0;
    }
  }

  /** @type {(cube: Cube, set: CubeSet, file: Uint8Array, header: Header, progress: Progress) => void} */
  function checkCoverage(cube, set, file, { count, wordsStart }, progress) {
    const maps = cube.symmetries.flatMap((k) => [false, true].map((inverts) => ({ k, kInverse: inverse(k), inverts })));
    // A map that keeps one member in the set keeps them all.
    const keeping = maps.filter((map) => set.contains(image(map, set.member(0))));
    const replay = replayer(cube, file);
    const reader = new Reader(file, wordsStart);
    const marks = new Marks(set.size);
    const position = new Uint8Array(49);
    const gInverse = new Uint8Array(49);
    // The earliest of the shortest words that lie outside.
    let stray = null;
    for (let number = 1; number <= count; number++) {
      if (number % 2 ** 13 === 1) progress("replaying the words", number / count);
      const length = reader.word();
      replay(reader.offset - Math.ceil(length / 2), reader.offset, position);
      const g = set.contains(position) ? position : maps.map((map) => image(map, position)).find(set.contains);
      if (g === undefined) {
        if (stray === null || length < stray.letters.length) stray = { number, letters: reader.letters(length) };
        continue;
      }
      inverse(g, gInverse);
      for (const map of keeping) marks.add(set.numberOf(map, map.inverts ? gInverse : g));
    }
    marks.settle();
    if (stray !== null) {
      const word = `word ${stray.number} ${spell(stray.letters)}`;
      throw new Rejection(`${word} is not in the set, nor is any image of it: it moves an edge or cubie wrongly`);
    }

    let missing = 0;
    let least = 0;
    for (let number = set.size - 1; number >= 0; number--) {
      if (!marks.has(number)) {
        missing++;
        least = number;
      }
    }
    if (missing > 0) throw new Rejection(`${missing} of ${set.size} elements are missing, among them ${toCycles(set.member(least))}`);
  }

  // The verdict

  /** A pin is in lower case. @type {(file: Uint8Array, pin?: string, progress?: Progress, definition?: Definition) => Verdict} */
  function check(file, pin = undefined, progress = () => {}, definition = DEFINITION) {
    try {
      const cube = checkPremises(definition);
      const header = readHeader(file);
      checkForm(file, header, progress);
      const { base, maxLength, count } = header;
      const set = base === null ? cubieGroup(cube) : coset(cube, base);
      checkCoverage(cube, set, file, header, progress);
      const hash = sha256(file, (share) => progress("hashing the file", share));
      if (pin !== undefined && hash !== pin) throw new Rejection(`the file's sha256 is ${hash}, not the pinned ${pin}`);

      let line = `VERIFIED all ${set.size} elements of ${set.name} take at most ${maxLength} quarter turns; ${count} words; sha256 ${hash}`;
      if (base?.length === 0) line += `; diameter <= ${maxLength + 18} also needs the edge bound of 18, which cubecert-bound checks`;
      const isEF = base !== null && set.contains(IDENTITY);
      return { verified: true, line, sha256: hash, lengthForEF: isEF ? maxLength : undefined };
    } catch (error) {
      if (error instanceof Rejection) return { verified: false, line: `REJECTED: ${error.message}` };
      throw error;
    }
  }

  return { check, checkPremises, sha256, NAMES, DEFINITION, MAGIC, MAX_FILE_BYTES };
}

// The rest is for Node.js. There it always runs, as a script or as a module, so that exit status 0 follows only a verdict.

const USAGE = `usage: node check.js [--diameter] [--sha256 HEX] FILE
Checks a certificate in full. FILE may be - for standard input.
--diameter also proves the edge bound, by diameter.js, and states the diameter that follows for E_f.
--sha256 HEX also requires the file to have that hash (64 hex digits).
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help included).`;

/** Reading stops once the magic is wrong, or the file too large. @type {(fs: typeof import("node:fs"), name: string) => Uint8Array} */
function readCertificate(fs, name) {
  const { MAGIC, MAX_FILE_BYTES } = cubecertChecker();
  const descriptor = name === "-" ? 0 : fs.openSync(name, "r");
  let room = new Uint8Array(2 ** 16);
  let size = 0;
  while (size <= MAX_FILE_BYTES && MAGIC.every((byte, at) => size < MAGIC.length || room[at] === byte)) {
    if (size === room.length) {
      const larger = new Uint8Array(Math.min(Math.max(2 * size, fs.fstatSync(descriptor).size + 1), MAX_FILE_BYTES + 1));
      larger.set(room);
      room = larger;
    }
    const count = fs.readSync(descriptor, room.subarray(size, size + 2 ** 20));
    if (count === 0) break;
    size += count;
  }
  return room.subarray(0, size);
}

/** @type {() => Promise<typeof cubecertDiameter>} */
async function loadDiameter() {
  // A script that has no file would import from the current folder, which may be someone else's.
  const isEvaluated = process.execArgv.some((flag) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag));
  if (isEvaluated || process.argv[1] === "-") {
    throw new Error("--diameter needs check.js to be run as a file, with diameter.js beside it");
  }
  const name = "./diameter.js";
  await import(name).catch(() => Promise.reject(new Error("--diameter needs diameter.js beside check.js")));
  return Reflect.get(globalThis, "cubecertDiameter");
}

/** A line on standard error every few seconds. @type {() => Progress} */
function sparseProgress() {
  let last = Date.now();
  return (step, share) => {
    if (Date.now() - last < 5000) return;
    last = Date.now();
    console.error(`${String(Math.floor(100 * share)).padStart(3)}% ${step}`);
  };
}

/** Returns the exit status of a verdict, or throws. */
async function runCommand() {
  const fs = await import("node:fs");
  const { parseArgs } = await import("node:util");
  const options = /** @type {const} */ ({
    diameter: { type: "boolean" },
    sha256: { type: "string", multiple: true },
    help: { type: "boolean", short: "h" },
  });
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help || positionals.length !== 1) throw new Error(`name one file\n${USAGE}`);
  const [pin, ...otherPins] = (values.sha256 ?? []).map((hex) => hex.toLowerCase());
  if (otherPins.length > 0) throw new Error("--sha256 is given twice");
  if (pin !== undefined && !/^[0-9a-f]{64}$/.test(pin)) throw new Error("--sha256 takes 64 hex digits");

  /** @type {(line: string) => void} */
  const print = (line) => fs.writeFileSync(1, `${line}\n`);
  const checker = cubecertChecker();
  const diameter = values.diameter ? await loadDiameter() : undefined;
  let verdict = checker.check(readCertificate(fs, positionals[0]), pin);
  if (diameter && verdict.verified) verdict = diameter(checker).conclude(verdict, sparseProgress(), print);
  print(verdict.line);
  return verdict.verified ? 0 : 1;
}

if (typeof process === "object") {
  process.exitCode = 2;
  runCommand().then(
    (status) => (process.exitCode = status),
    (error) => console.error(`error: ${error instanceof Error ? error.message : error}`),
  );
}
