# shellcheck shell=bash
# The trusted tools, their environment, and the folder in which they work.

# Of the variables from outside, only PATH reaches the tools. They are all kept for the generator.
outside_variables=()
for name in $(compgen -e); do
    outside_variables+=("$name=${!name:-}")
    export -n "${name?}"
done
export PATH
export LC_ALL=C

has() {
    [ -x "$(type -P -- "$1")" ]
}

# Sets "compiler" and "rechecker". Since version 9, Coq is called Rocq.
# shellcheck disable=SC2034
find_coq() {
    if has rocq; then
        compiler=(rocq compile)
        rechecker=rocqchk
    elif has coqc; then
        compiler=(coqc)
        rechecker=coqchk
    else
        fail "neither rocq nor coqc is installed: see rocq-prover.org/install (Debian: coq libcoq-stdlib)"
    fi
}

require_ocaml() {
    has ocamlopt || fail "ocamlopt is not installed (Debian: apt-get install ocaml)"
}

# Sets "run": a new folder for this run alone, whose name the generator is not told.
make_run_folder() {
    local parent
    parent=$(CDPATH='' cd -- "${TMPDIR:-/tmp}" && pwd)
    run=$(mktemp -d "$parent/cubecert-XXXXXX")
}

# Runs Coq or OCaml in the run's folder, or in one below it. With "env -i" not even an exported
# shell function reaches them. Coq looks for libraries under HOME and XDG_DATA_DIRS, and finds none.
# usage: run_tool_in FOLDER COMMAND...
run_tool_in() (
    cd "$1" || exit
    exec env -i PATH="$PATH" LC_ALL=C HOME="$run" XDG_DATA_DIRS="$run" "${@:2}" </dev/null
)

# The hash of standard input. OpenSSL is the fastest.
sha256() {
    local command=(shasum -a 256)
    if has openssl; then
        command=(openssl sha256 -r)
    elif has sha256sum; then
        command=(sha256sum)
    fi
    "${command[@]}" | cut -c 1-64
}
