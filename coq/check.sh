#!/bin/bash -p
# Has Coq's kernel prove Statement.v's claim about solved edges from a certificate. -p ignores BASH_ENV.
set -euo pipefail
here=$0
while [ -L "$here" ]; do to=$(readlink "$here") && [[ $to = /* ]] && here=$to || here=$(dirname "$here")/$to; done
here=$(CDPATH='' cd -- "$(dirname -- "$here")" && pwd)
usage='usage: check.sh [--coqchk] [--build DIR] FILE
Proves in Coq that every position with solved edges takes at most N quarter turns,
from a certificate for E_f in N. FILE may be - for standard input.
  --coqchk     check the result again with coqchk
  --build DIR  keep the compiled proofs in DIR, and reuse those that are there
It needs Coq 8.16 or later, and cubecert or Rust. CUBECERT names another cubecert.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help included).'
# shellcheck source=coq/common.sh
source "$here/common.sh"

parse_arguments "$@"
[ ${#files[@]} = 1 ] || fail "give one certificate"
prepare
progress "sorting the words into blocks"
feed "${files[0]}" cat export --format coq -

# The generator writes only numbers, and all the Coq around them is here. So it cannot state anything.
[ "$(tr -d '0-9 \n' <"$run/result" | wc -c)" -eq 0 ] || fail "the generator wrote something other than numbers"
read -r length width <"$run/result" || true
[[ $length =~ ^(0|[1-9][0-9]{0,2})$ && $width =~ ^[0-9]{1,2}$ ]] || fail "the generator wrote no length and width"
{
    echo "From Coq Require Import Uint63 PArray. Definition max_length : nat := $length."
    echo "Local Open Scope uint63_scope. Definition width := $width."
    awk 'NR > 1 { gsub(/ /, ";"); print "Definition row" NR " : array int := [|" $0 "|0|]." }
        END {
            printf "Definition hints := get row2.\nDefinition blocks : list (int -> int) := ("
            for (row = 3; row <= NR; row++) printf "get row%d :: ", row
            print "nil)%list."
        }' "$run/result"
} >"$run/Data.v"

compile_proofs kernel
copy_proof Radu.v "$run"
progress "loading the words into Coq"
coq_in_run Data.v
progress "the kernel is checking the words"
if ! (coq_in_run Radu.v) 2>"$run/log"; then
    progress "looking for the cause"
    echo 'From Coq Require Import Uint63. From Cubecert Require Import Faults Data.
        Eval vm_compute in diagnose max_length width blocks hints.' >"$run/Cause.v"
    cause=$(coq_in_run Cause.v 2>&1 | sed -n 's/%uint63//; s/_/ /g; s/^coq: *= //p')
    if [ "$cause" = "none found" ]; then fail "Coq failed: $(tail -n 4 "$run/log")"; fi
    reject "the kernel refuses the data: $cause"
fi
cat "$run/log" >&2

audit in_the_kernel "Import Cubecert.Statement. Definition claim := solved_edges_take_at_most $length /\\
    (edges_solvable_in 18 -> diameter_at_most $((18 + length))). Redirect \"claim\" Print claim." \
    Radu 'conj Cubecert.Radu.radu Cubecert.Radu.radu_then_the_diameter'
echo "VERIFIED every position with solved edges takes at most $length quarter turns," \
    "as Coq's kernel has proved; sha256 $hash"
