#!/bin/bash
# Measures what docs/performance.md reports, and prints one row of a table for each run.
set -euo pipefail
usage='usage: bench/run.sh [GROUP...]    run these groups, or all:
  generate phases check solve solver shortest cosets prove receipts coq coq-shortest batch
Use an idle machine. It needs GNU time, 20 GB of disk under TMPDIR, Node.js, Coq and OCaml, and for "solve"
Debian'\''s rubiks. All groups take about two and a half hours on two cores. What each run printed is kept in target/bench.'

groups='generate phases check solve solver shortest cosets prove receipts coq coq-shortest batch'
reids_26="U2 D2 L F2 U' D R2 B U' D' R L F2 R U D' R' L U F' B'"
superflips_24="R' U2 B L' F U' B D F U D' L D2 F' R B' D F' U' B' U D'"
asymmetric_coset="F' L R F' D' F' L F' D' B L' B R' B"

project=$(cd "$(dirname "$0")/.." && pwd)
logs=$project/target/bench
certs=$project/certs

# usage: measure NAME COMMAND...
measure() {
    local seconds kilobytes
    if ! env time -o "$logs/$1.time" -f '%e %M' "${@:2}" >"$logs/$1.out" 2>"$logs/$1.err"; then
        echo "error: $1 failed; see $logs/$1.err" >&2
        exit 2
    fi
    read -r seconds kilobytes <"$logs/$1.time"
    echo "| $1 | $seconds s | $((kilobytes * 1024 / 1000000)) MB |"
}

group_generate() {
    local run
    for run in 1 2 3; do
        measure "generate-$run" cubecert generate --out ef.cert
    done
    measure generate-optimal cubecert generate --optimal --out optimal.cert
    measure generate-cubies cubecert generate --group cubies --out cubies.cert
    measure generate-coset cubecert generate --coset "$asymmetric_coset" --out coset.cert
    measure check-coset cubecert-check coset.cert
    measure check-coset-js node "$project/web/check.js" coset.cert
}

group_phases() {
    measure phases-ef cubecert bench --once
    measure phases-coset cubecert bench --once --coset "$asymmetric_coset"
}

group_check() {
    measure check cubecert-check "$certs/ef.cert"
    measure check-js node "$project/web/check.js" "$certs/ef.cert"
    measure bound-40 cubecert-bound "$certs/ef.cert"
    measure bound-40-js node "$project/web/check.js" --diameter "$certs/ef.cert"
    measure bound-40-levels cubecert-bound --levels "$certs/ef.cert"
}

group_solve() {
    measure solve cubecert solve "F' D B' L' B L D' F' U B' D' F' R' U' B' U L B R' U"
    compare_solvers 16 "F D' B U' L B' D' F D L' U' F' U F L U'"
    compare_solvers 18 "F' D R' U' B U' L B' R' F R' B' L B' L' F' U' F"
    measure solve-optimal-20 cubecert solve --optimal "F' D B' L' B L D' F' U B' D' F' R' U' B' U L B R' U"
}

group_solver() {
    local name facelets
    grep -v '^#' "$project/bench/positions.txt" | while read -r name facelets; do
        measure "solver-$name" cubecert solve --optimal --facelets "$facelets" | tr '\n' ' '
        echo "$(wc -w <"$logs/solver-$name.out") moves |"
    done
}

# Reid's solver lists every shortest solution, and is stopped at its first, as ours stops.
# usage: compare_solvers LENGTH SCRAMBLE
compare_solvers() {
    measure "solve-optimal-$1" cubecert solve --optimal --json "$2"
    in_reids_notation "$(sed -E 's/.*"facelets":"([A-Z]+)".*/\1/' "$logs/solve-optimal-$1.out")" >position
    measure "reids-solver-$1" bash -c 'grep -m 1 "q\*" <(exec stdbuf -oL rubiks_optimal <position); kill $!; wait'
}

# Each group of numbers is one of his twenty places, as its facelets stand among the 54.
in_reids_notation() {
    local place facelet
    for place in 7,19 5,10 1,46 3,37 28,25 32,16 34,52 30,43 23,12 21,41 48,14 50,39 \
        8,20,9 2,11,45 0,47,36 6,38,18 29,15,26 27,24,44 33,42,53 35,51,17; do
        for facelet in ${place//,/ }; do
            printf '%s' "${1:facelet:1}"
        done
        printf ' '
    done
    echo
}

group_shortest() {
    measure shortest-26 cubecert-shortest --word "$reids_26"
    measure shortest-ef cubecert-shortest "$certs/ef-optimal.cert"
    measure shortest-cubies cubecert-shortest "$certs/cubies.cert"
}

group_cosets() {
    measure_table pons --coset 'M2 E2 S2'
    measure_table superflip --coset "$superflips_24" --max-length 24
    measure_table superflip-pons --coset "$superflips_24 M2 E2 S2"
    measure_table no-symmetry --coset "$asymmetric_coset"
}

# usage: measure_table NAME OPTION...
measure_table() {
    measure "generate-$1" cubecert generate --optimal "${@:2}" --out table.cert
    measure "shortest-$1" cubecert-shortest table.cert
}

group_prove() {
    measure prove-34 cubecert prove --bound 34 --out proof
    measure bound-34 cubecert-bound proof
}

group_receipts() {
    measure deposit cubecert publish --out deposit "$certs/ef.cert" --assume "$certs/bounds/receipts.txt" --word "$reids_26"
    measure bound-30 cubecert-bound --assume "$certs/bounds/receipts.txt"
    measure audit-5 cubecert-receipts audit --sample 5 "$certs/bounds/receipts.txt"
}

group_coq() {
    measure coq-check "$project/coq/check.sh" "$certs/ef.cert"
    measure coq-diameter "$project/coq/check.sh" --diameter "$certs/ef.cert"
    measure coq-bound-40 "$project/coq/bound.sh" "$certs/ef.cert"
    measure coq-bound-30 "$project/coq/bound.sh" --assume "$certs/bounds/receipts.txt"
}

group_coq-shortest() {
    measure coq-26 "$project/coq/shortest.sh" --word "$reids_26"
    measure coq-superflip "$project/coq/shortest.sh" --word "$superflips_24"
}

group_batch() {
    measure batches cubecert-receipts collect --bound 29 --job 1086-1181 receipts.txt
}

for group in "$@"; do
    if [[ " $groups " != *" $group "* ]]; then
        echo "$usage" >&2
        exit 2
    fi
done
cargo build --quiet --locked --release --manifest-path "$project/Cargo.toml" --target-dir "$project/target"
export PATH=$project/target/release:$PATH
mkdir -p "$logs"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
# shellcheck disable=SC2068
for group in ${@:-$groups}; do
    "group_$group"
done
