#!/bin/bash -p
# Proves the checker of shortest words sound, extracts it, and runs it on the generator's hints. Read "main" first.
# -p ignores BASH_ENV and exported functions.
set -euo pipefail
usage='usage: shortest.sh [--coqchk] [--build DIR] --word "MOVES"
Verifies that no shorter word makes the position, so that the diameter is at least its length, by a
checker that Coq has proved sound. It takes moves such as U, U'\'' and U2, up to 26 quarter turns in all.
  --coqchk     check the proof of soundness again with coqchk
  --build DIR  keep the compiled proofs in DIR, and reuse those that are there
It needs Coq 8.16 or later, OCaml, up to 6 GB of memory, and cubecert or Rust. CUBECERT names another cubecert.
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
    source "$here/scripts/extraction.sh"
    source "$here/scripts/progress.sh"
}

# The statements that a reader must believe. They are compiled before any proof, and are not screened.
trusted_files=(Statement.v Permitted.v extracted/Primitives.v LowerBound.v)

main() {
    parse_arguments "$@"
    [ ${#words[@]} = 1 ] || misuse
    [ ${#files[@]} = 0 ] || fail "--word takes one argument: put the moves in double quotes"
    find_coq
    require_ocaml
    require_generator
    make_run_folder
    require_programs_to_run
    read_the_word "${words[0]}"

    compile_proofs cube tables shortest
    audit InTheSearch.v >&2
    build_checker shortest

    find_generator hints --part shortest
    progress "running it; the levels come first, and then the buckets"
    feed "$run" "$run/word" '' check_word hints --part shortest -
    print_the_verdict
}

# Leaves its quarter turns in $run/word.
read_the_word() {
    local status=0
    copy_trusted moves.ml shortest/typed.ml
    compile_ocaml read-word moves.ml typed.ml
    "$run/read-word" "$1" >"$run/word" || status=$?
    case $status in
        0) ;;
        1) fail "cannot read the word: $(cat "$run/word")" ;;
        *) fail "the reader of words ended with status $status" ;;
    esac
}

# The checker writes its progress to standard error. Its result passes by on descriptor 4, and by
# pipefail this fails if the checker does.
check_word() {
    { "$run/checker" "$(cat "$run/word")" 2>&1 >&4 | show_progress; } 4>&1
}

# The length and the word are those that the checker printed.
print_the_verdict() {
    local length word
    read -r length word <"$run/result"
    echo "VERIFIED diameter >= $length in the quarter-turn metric: no shorter word makes the position of $word," \
        "by a program that Coq has proved sound"
}

main "$@"
