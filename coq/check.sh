#!/bin/bash
# Has Coq's kernel prove Statement.v's claim about solved edges from a certificate.
set -euo pipefail
here=$(dirname "$(readlink -f -- "$0")")
usage='usage: check.sh [--coqchk] [--build DIR] FILE
Proves in Coq that every position with solved edges takes at most N quarter turns,
from a certificate for E_f in N. FILE may be - for standard input.
  --coqchk     check the result again with coqchk
  --build DIR  keep the compiled proofs in DIR, and reuse those that are there
It needs Coq 8.16, and cubecert or Rust. CUBECERT names another cubecert.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help included).'
# shellcheck source=coq/common.sh
source "$here/common.sh"

parse_arguments "$@"
[ ${#files[@]} = 1 ] || fail "give one certificate"
prepare

progress "sorting the words into blocks"
status=0
"$generator" export --format coq -- "${files[0]}" >"$run/numbers" 2>"$run/generator.log" || status=$?
report_generator $status
hash=$(hash_of "${files[0]}")

# The generator writes only numbers, and all the Coq around them is here. So it cannot state anything.
[ "$(tr -d '0-9 \n' <"$run/numbers" | wc -c)" -eq 0 ] || fail "the generator wrote something other than numbers"
read -r length width <"$run/numbers" || true
[[ $length =~ ^(0|[1-9][0-9]{0,2})$ && $width =~ ^[0-9]+$ ]] || fail "the generator wrote no length and width"
{
    echo "From Coq Require Import Uint63 PArray."
    echo "Definition max_length : nat := $length."
    echo "Local Open Scope uint63_scope."
    echo "Definition width := $width."
    awk 'NR > 1 { gsub(/ /, ";"); print "Definition row" NR " : array int := [|" $0 "|0|]." }
        END {
            printf "Definition hints := get row2.\nDefinition blocks : list (int -> int) := ("
            for (row = 3; row <= NR; row++) printf "get row%d :: ", row
            print "nil)%list."
        }' "$run/numbers"
} >"$run/Data.v"

compile_proofs kernel/{Twists,Blocks,Faults}
progress "loading the words into Coq"
coq_in_run Data.v >&2 || fail "Coq could not load the words"
progress "the kernel is checking the words"
cp "$here/Radu.v" "$run/"
if ! coq_in_run Radu.v >"$run/Radu.log" 2>&1; then
    progress "looking for the cause"
    printf '%s\n' 'From Coq Require Import Uint63. From Cubecert Require Import Faults. From Run Require Import Data.' \
        'Eval vm_compute in diagnose max_length width blocks hints.' >"$run/Cause.v"
    cause=$(coq_in_run Cause.v | sed -n 's/%uint63//; s/_/ /g; s/^ *= //p')
    if [ "$cause" = "none found" ]; then fail "Coq failed: $(tail -n 3 "$run/Radu.log")"; fi
    reject "the kernel refuses the data: $cause"
fi

show_theorem Radu radu 'PrimInt63\.[a-z]+|PArray\.(array|get)' \
    "Check (Radu.radu : Cubecert.Statement.solved_edges_take_at_most $length).
     Check (Radu.radu_then_the_diameter : _ -> Cubecert.Statement.diameter_at_most $((18 + length)))."
echo "VERIFIED every position with solved edges takes at most $length quarter turns," \
    "as Coq's kernel has proved; sha256 $hash"
