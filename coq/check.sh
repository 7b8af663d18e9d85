#!/bin/bash -p
# Has Coq's kernel prove Statement.v's claims about solved edges, and the diameter, from a certificate.
# Read "main" first. -p ignores BASH_ENV and exported functions.
set -euo pipefail
usage='usage: check.sh [--diameter] [--coqchk] [--build DIR] FILE
Proves in Coq that every position with solved edges takes at most N quarter turns,
from a certificate for E_f in N. FILE may be - for standard input.
  --diameter   also prove that the edges take at most 18, and so the diameter is at most N + 18
  --coqchk     check the result again with coqchk
  --build DIR  keep the compiled proofs in DIR, and reuse those that are there
It needs Coq 8.16 or later (8.16.1 for --diameter), and cubecert or Rust.
CUBECERT names another cubecert.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help included).'

script=$0
while [ -L "$script" ]; do
    link=$(readlink "$script")
    if [[ $link = /* ]]; then script=$link; else script=$(dirname -- "$script")/$link; fi
done
here=$(CDPATH='' cd -P -- "$(dirname -- "$script")" && pwd)
# shellcheck source-path=SCRIPTDIR
{
    source "$here/scripts/output.sh"
    source "$here/scripts/tools.sh"
    source "$here/scripts/arguments.sh"
    source "$here/scripts/proofs.sh"
    source "$here/scripts/generator.sh"
    source "$here/scripts/progress.sh"
    source "$here/scripts/edges.sh"
}

# The statements that a reader must believe. They are compiled before any proof, and are not screened.
trusted_files=(Statement.v Permitted.v)

main() {
    parse_arguments "$@"
    [ ${#files[@]} != 0 ] || misuse
    [ ${#files[@]} = 1 ] || fail "give one certificate"
    require_readable "${files[0]}"
    find_coq
    require_generator
    make_run_folder

    if [ -n "$wants_diameter" ]; then
        check_the_diameter
    else
        check_solved_edges
    fi
}

check_solved_edges() {
    compile_proofs cube kernel
    copy_proof Radu.v "$run"
    copy_proof Cause.v "$run"
    find_generator export --format coq

    load_the_certificate
    prove_the_theorem
    audit InTheKernel.v
    echo "VERIFIED every position with solved edges takes at most $length quarter turns," \
        "as Coq's kernel has proved; sha256 $(cat "$run/hash")"
}

check_the_diameter() {
    require_sound_arrays
    compile_proofs cube kernel edges
    copy_proof Radu.v "$run"
    copy_proof Cause.v "$run"
    copy_proof WholeCube.v "$run"
    find_generator hints --part edges

    fetch_edge_hints
    load_the_certificate
    prove_the_theorem
    prove_the_edge_bound
    audit WithTheEdges.v
    echo "VERIFIED diameter <= $((18 + length)) in the quarter-turn metric," \
        "as Coq's kernel has proved; sha256 $(cat "$run/hash")"
}

# The generator's output may hold nothing but numbers, so that it cannot state anything.
require_numbers() {
    local other_bytes
    other_bytes=$(tr -d '0-9 \n' <"$1" | wc -c)
    [ "$other_bytes" -eq 0 ] || fail "the generator wrote something other than numbers"
}

# Compiles the certificate's numbers as Data.v, and sets "length".
load_the_certificate() {
    local numbers=$run/result width
    progress "sorting the words into blocks"
    feed "$run" "${files[0]}" '' cat export --format coq -
    require_numbers "$numbers"
    read -r length width <"$numbers" || true
    if ! [[ $length =~ ^(0|[1-9][0-9]{0,2})$ && $width =~ ^[0-9]{1,2}$ ]]; then
        fail "the generator wrote no length and width"
    fi
    awk -f "$here/scripts/data.awk" "$numbers" >"$run/Data.v"
    progress "loading the words into Coq"
    compile_in_run Data.v
}

prove_the_theorem() {
    progress "the kernel is checking the words"
    if try_in_run Radu.v 2>"$run/log"; then
        cat "$run/log" >&2
    else
        explain_the_refusal
    fi
}

# Cause.v prints the name of a fault, with underscores between its words.
explain_the_refusal() {
    local cause
    progress "looking for the cause"
    cause=$(compile_in_run Cause.v 2>&1 | sed -n 's/^coq: *= //p')
    cause=${cause//_/ }
    if [ "$cause" = "none found" ]; then
        fail "Coq failed: $(tail -n 4 "$run/log")"
    fi
    reject "the kernel refuses the data: ${cause%\%uint63}"
}

main "$@"
