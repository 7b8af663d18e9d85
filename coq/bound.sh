#!/bin/bash -p
# Proves the checker of the diameter sound, extracts it, and runs it on the generator's hints. -p ignores BASH_ENV.
set -euo pipefail
here=$0
while [ -L "$here" ]; do to=$(readlink "$here") && [[ $to = /* ]] && here=$to || here=$(dirname "$here")/$to; done
here=$(CDPATH='' cd -- "$(dirname -- "$here")" && pwd)
usage='usage: bound.sh [--coqchk] [--build DIR] FILE...
States the bound on the diameter that follows from certificates for cosets of E_f, by a checker
that Coq has proved sound. A FILE may be - for standard input, or a folder for its *.cert.
  --coqchk     check the proof of soundness again with coqchk
  --build DIR  keep the compiled proofs in DIR, and reuse those that are there
It needs Coq 8.16 or later, OCaml, 11 GB of memory, and cubecert or Rust. CUBECERT names another cubecert.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help included).'
# shellcheck source=coq/common.sh
source "$here/common.sh"

parse_arguments "$@"
set -- "${files[@]}" && files=() claims=()
for file; do if [ "$file" != - ] && [ -d "$file" ]; then files+=("${file%/}"/*.cert); else files+=("$file"); fi; done
need ocamlopt ocaml
prepare

compile_proofs checker
audit in_the_checker 'Definition claim := Cubecert.Diameter.sound_checker.
    Redirect "claim" Print Cubecert.Diameter.sound_checker.' checker.Checker Cubecert.checker.Checker.checker >&2
progress "extracting the checker"
cp "$here"/extracted/{Extract.v,uint63.ml,notes.ml,input.ml,main.ml} "$run/"
coq_in_run Extract.v
# Without casts, OCaml's own types confirm that tables are used only through the directives.
if grep -q -E 'Obj\.|AXIOM' "$run/checker.ml"; then fail "the extracted checker has a cast or a gap"; fi
(cd "$run" && rm checker.mli && ocamlopt -w -a -inline 200 {uint63,notes,input,main,checker}.ml -o checker >&2) ||
    fail "OCaml did not accept the extracted checker"

progress "running it; lines follow each coset and each level"
exec 4>&1
check_coset() { "$run/checker" coset "$number" 2>&4; }
for file in "${files[@]}"; do
    number=$((${#claims[@]} + 1)) subject="\"$file\": "
    feed "$file" check_coset hints --part coset -
    claim=$(cat "$run/result") && claims+=("$claim")
    echo "coset $number is given by the file with sha256 $hash"
    echo "coset $number has the base word ${claim% *}"
    echo "checked: all elements of coset $number take at most ${claim##* } quarter turns"
done

check_sweep() { "$run/checker" sweep "${claims[@]}" 2>&4; }
printf '%s\n' "${claims[@]}" >"$run/claims" && subject=''
feed "$run/claims" check_sweep hints --part sweep -
echo "VERIFIED diameter <= $(cat "$run/result") in the quarter-turn metric;" \
    "this rests on the cosets checked above, by a program that Coq has proved sound"
