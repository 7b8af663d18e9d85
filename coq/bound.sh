#!/bin/bash -p
# Proves the checker of the diameter sound, extracts it, and runs it on the generator's hints. -p ignores BASH_ENV.
set -euo pipefail
here=$0
while [ -L "$here" ]; do to=$(readlink "$here") && [[ $to = /* ]] && here=$to || here=$(dirname "$here")/$to; done
here=$(CDPATH='' cd -- "$(dirname -- "$here")" && pwd)
usage='usage: bound.sh [--coqchk] [--build DIR] [--assume RECEIPTS | --receipt] FILE...
States the bound on the diameter that follows from certificates for cosets of E_f, by a checker
that Coq has proved sound. A FILE may be - for standard input, or a folder for its *.cert.
  --assume RECEIPTS  take the claims in this list as hypotheses; then no FILE is needed
  --receipt          only check each FILE and print its receipt; the report goes to standard error
  --coqchk           check the proof of soundness again with coqchk
  --build DIR        keep the compiled proofs in DIR, and reuse those that are there
It needs Coq 8.16 or later, OCaml, 11 GB of memory, and cubecert or Rust. CUBECERT names another cubecert.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help included).'
# shellcheck source=coq/common.sh
source "$here/common.sh"

parse_arguments "$@"
set -- ${files[@]+"${files[@]}"} && files=() claims=() condition='' basis='the cosets checked above'
for file; do if [ "$file" != - ] && [ -d "$file" ]; then files+=("${file%/}"/*.cert); else files+=("$file"); fi; done
need ocamlopt ocaml
prepare
exec 4>&1 5<&0
if [ -n "$receipt" ]; then exec >&2; fi

if [ -n "$list" ]; then
    (cat -- "$list" || true) | head -c 16777217 >"$run/list"
    [ "$(wc -c <"$run/list")" -le 16777216 ] || reject "\"$list\": the list of receipts is larger than 16777216 bytes"
    tr '\0' '?' <"$run/list" | sed $'s/^\357\273\277//; s/^[ \t\r]*//; s/[ \t\r]*$//' >"$run/lines"
    claim="\(([ULFBRD]'?( [ULFBRD]'?){0,254})?\) ([1-9]?[0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])"
    wrong=$(grep -n -v -E "^(RECEIPT [a-z0-9-]+ $claim [0-9a-f]{64})?\$" "$run/lines" | sed -n '1s/:.*//p') &&
        reject "\"$list\": line $wrong is not a whole receipt"
    sed -n 's/^RECEIPT [^ ]* \(.*\) [^ ]*$/\1/p' "$run/lines" | sort -u >"$run/claims"
    while read -r claim; do claims+=("$claim"); done <"$run/claims"
    [ ${#claims[@]} != 0 ] || fail "\"$list\" holds no receipt"
    condition="if the ${#claims[@]} claim(s) of the receipts with sha256 $(sha256 <"$run/list") hold, then "
    basis="those claims, not checked here, and ${files[0]+$basis and }a sweep"
fi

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
checker=$run/checker
check_coset() { "$checker" coset "$number"; }
# In a subshell, with a folder of its own. Only a file that passes leaves a claim there.
check_file() {
    number=$1 run=$run/$1 && mkdir "$run" && exec <&5 >"$run/report" && [ "$1" -le ${#files[@]} ] || exit
    subject="\"${files[$1 - 1]}\": " && feed "${files[$1 - 1]}" check_coset hints --part coset -
    claim=$(cat "$run/result") && cp "$run/result" "$run/claim" || exit
    echo "coset $1 is given by the file with sha256 $hash" && echo "coset $1 has the base word ${claim% *}"
    echo "checked: all elements of coset $1 take at most ${claim##* } quarter turns"
    if [ -n "$receipt" ]; then echo "RECEIPT coq $claim $hash" >&4 || rm "$run/claim"; fi
}
for ((i = 1; i <= ${#files[@]}; i++)); do
    if ((i % 2)); then check_file $i | check_file $((i + 1)) || true; fi
    cat "$run/$i/report"
    if grep -q ^REJECTED "$run/$i/report"; then rejected=yes && exit 1; fi
    claim=$(cat "$run/$i/claim" 2>/dev/null) && claims+=("$claim") || exit 2
done
if [ -n "$receipt" ]; then echo "VERIFIED the cosets above, by a program that Coq has proved sound" && exit; fi

check_sweep() { "$checker" sweep "${claims[@]}" 2>&4; }
printf '%s\n' "${claims[@]}" >"$run/claims"
feed "$run/claims" check_sweep hints --part sweep -
echo "VERIFIED ${condition}diameter <= $(cat "$run/result") in the quarter-turn metric;" \
    "this rests on $basis, by a program that Coq has proved sound"
