#!/bin/bash
# Proves the checker of the diameter sound, extracts it, and runs it on the generator's hints.
set -euo pipefail
here=$(dirname "$(readlink -f -- "$0")")
usage='usage: bound.sh [--coqchk] [--build DIR] FILE...
States the bound on the diameter that follows from certificates for cosets of E_f,
by a checker that Coq has proved sound. A FILE may be - for standard input.
  --coqchk     check the proof of soundness again with coqchk
  --build DIR  keep the compiled proofs in DIR, and reuse those that are there
It needs Coq 8.16, OCaml, 10 GB of memory, and cubecert or Rust. CUBECERT names another cubecert.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help included).'
# shellcheck source=coq/common.sh
source "$here/common.sh"

parse_arguments "$@"
need ocamlopt ocaml-nox
prepare

compile_proofs checker/{Tables,Replay,Cosets,Flips,Graph,Pull,Starts,Sweep,Checker}
cp "$here/Diameter.v" "$here"/extracted/*.{v,ml} "$run/"
coq_in_run Diameter.v >&2
show_theorem Diameter checker_is_sound '(PrimInt63|Uint63)\.[A-Za-z0-9_]+' 'Check Diameter.checker_is_sound.' >&2

progress "extracting the checker"
coq_in_run Extract.v >&2
# Without casts, OCaml's own types confirm that tables are used only through the directives.
if grep -q -E 'Obj\.|AXIOM' "$run/checker.ml"; then fail "the extracted checker has a cast or a gap"; fi
rm "$run/checker.mli"
(cd "$run" && ocamlopt -w -a -inline 200 uint63.ml notes.ml input.ml checker.ml main.ml -o checker >&2)

for i in "${!files[@]}"; do echo "coset $((i + 1)) is given by the file with sha256 $(hash_of "${files[i]}")"; done
progress "running it; a line follows each coset and each level"
set +e
"$generator" hints -- "${files[@]}" 2>"$run/generator.log" | "$run/checker" | tee "$run/report" |
    grep --line-buffered -v -E '^(VERIFIED|REJECTED)'
statuses=("${PIPESTATUS[@]}")
set -e
verdict=$(tail -n 1 "$run/report")
case ${statuses[1]}:$verdict in
    0:VERIFIED*) echo "$verdict" ;;
    1:REJECTED*)
        if [[ $verdict = *"end too soon" ]]; then report_generator "${statuses[0]}"; fi
        reject "${verdict#REJECTED: }"
        ;;
    *) fail "the checker ended with status ${statuses[1]} and no verdict; it may have run out of memory" ;;
esac
