# shellcheck shell=bash disable=SC2154
# Turns the proved checker, and the trusted OCaml of extracted/, into programs in the run's folder.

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

# Makes the program $run/checker. DIRECTIVES extracts the audited proof as checker.ml.
# usage: build_checker DIRECTIVES FILE...
build_checker() {
    progress "extracting the checker"
    copy_trusted "$@"
    compile_in_run "$1"
    rm "$run/checker.mli"
    # Without casts, OCaml's own types confirm that tables are used only through the directives.
    if grep -q -E 'Obj\.|AXIOM' "$run/checker.ml"; then
        fail "the extracted checker has a cast or a gap"
    fi
    compile_ocaml checker "${@:2}" checker.ml
}
