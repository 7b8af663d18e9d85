# shellcheck shell=bash disable=SC2154
# Turns the proved checker, and the trusted OCaml of extracted/, into programs in the run's folder.

# A disk that is mounted noexec would otherwise show only after the proofs.
require_programs_to_run() {
    echo '#!/bin/sh' >"$run/trial"
    chmod +x "$run/trial"
    "$run/trial" 2>/dev/null || fail "programs cannot be run from ${run%/*}: name another folder in TMPDIR"
}

copy_trusted() {
    local file
    for file in "$@"; do
        cp "$here/extracted/$file" "$run/"
    done
}

# usage: compile_ocaml PROGRAM FILE...
compile_ocaml() {
    run_tool_in "$run" ocamlopt -w -a -inline 200 "${@:2}" -o "$1" >&2 || fail "OCaml did not accept $1"
}

# Makes the program $run/checker, from the audited proof and the two files of a folder in extracted/.
# usage: build_checker FOLDER
build_checker() {
    local support=(uint63.ml moves.ml notes.ml input.ml outcome.ml)
    progress "extracting the checker"
    copy_trusted Directives.v "${support[@]}" "$1/Extract.v" "$1/main.ml"
    compile_in_run Directives.v
    compile_in_run Extract.v
    rm "$run/checker.mli"
    # Without casts, OCaml's own types confirm that tables are used only through the directives.
    if grep -q -E 'Obj\.|AXIOM' "$run/checker.ml"; then
        fail "the extracted checker has a cast or a gap"
    fi
    compile_ocaml checker "${support[@]}" main.ml checker.ml
}
