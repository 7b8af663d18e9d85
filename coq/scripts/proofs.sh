# shellcheck shell=bash disable=SC2154
# Compiles the proofs, which are not trusted, and has Coq audit them.

# What a proof may not hold, even in a comment. These act before Coq could report them, or it does not
# report them at all. Each is a single word, so no comment can split it.
forbidden_words=(
    '"'          # a string could name a file, or define a notation that disguises the claim
    Load         # reads another file
    Require      # loads a library; the usual form is excepted below
    Declare      # loads a plugin
    Module       # could take the name of one of OCaml's modules
    Extract      # changes what is extracted, or writes a file
    Register     # changes what is extracted
    Unset        # turns off a check of the kernel
    bypass_check # does the same for one definition
    abstract     # hides from Print Assumptions that a check was off
)

# Prints a proof without the two kinds of line that are excepted.
without_exceptions() {
    sed -E \
        -e '/^From (Coq|Cubecert) Require Import [A-Za-z0-9 ]+\.$/d' \
        -e 's/^Infix "(==|\*\*)"//' \
        "$1"
}

# The copy is what is tested and compiled. Any byte that is not plain text becomes a forbidden quote.
# usage: copy_proof FILE FOLDER
copy_proof() {
    local text word
    tr -c '\n -~' '"' <"$here/$1" >"$2/$1"
    text=$(without_exceptions "$2/$1")
    for word in "${forbidden_words[@]}"; do
        if [[ $text = *"$word"* ]]; then
            fail "$1 holds $word, which a proof may not hold"
        fi
    done
}

# What a proof prints is marked, so that it cannot pass for a verdict.
mark_output() {
    tr -c '\n -~' '?' | sed 's/^/coq: /' >&2
}

# usage: run_coq_plainly FOLDER ARGUMENT...
run_coq_plainly() {
    local quiet_warnings
    quiet_warnings=$(sed -n 's/^-arg -w -arg //p' "$here/_CoqProject")
    run_tool_in "$1" "${compiler[@]}" -q -noglob -w "$quiet_warnings" "${@:2}"
}

run_coq_in() {
    run_coq_plainly "$@" 2>&1 | mark_output
}

# Compiles a file of the run's folder, against the compiled proofs. Its status says if Coq accepts it.
try_in_run() {
    run_coq_in "$run" -R "$library" Cubecert -Q . Cubecert "$1"
}

compile_in_run() {
    try_in_run "$1" || fail "Coq did not accept $1"
}

# Sets "sources": the script's own "trusted_files", and the proofs that _CoqProject lists in these folders.
# They are copied to the folder "library".
# usage: copy_sources FOLDER...
copy_sources() {
    local file folder proofs
    # With a hyphen in its name, Coq does not take this folder for a part of the one above it.
    library=$run/compiled-proofs
    mkdir -p "$library/extracted"
    sources=()
    for file in "${trusted_files[@]}"; do
        cp "$here/$file" "$library/$file"
        sources+=("$file")
    done
    for folder in "$@"; do
        mkdir "$library/$folder"
        proofs=$(sed -n -E "/^$folder\/[A-Za-z]+\.v$/p" "$here/_CoqProject")
        for file in $proofs; do
            copy_proof "$file" "$library"
            sources+=("$file")
        done
    done
}

compile_sources() {
    local file
    for file in "${sources[@]}"; do
        progress "proving $file"
        run_coq_in "$library" -R . Cubecert "$file" || fail "Coq did not accept $file"
    done
}

# Where --build keeps these sources, as this version of Coq compiles them.
kept_library() {
    local hash
    hash=$(
        cd "$library" || exit
        { run_tool_in . "${compiler[@]}" --version && grep '' "${sources[@]}"; } | sha256
    )
    echo "$build/proofs-${hash:0:32}"
}

# Another run may share the folder, so the copy takes its name only when it is whole.
keep_library() {
    local staging
    staging=$(mktemp -d "$build/partial-XXXXXX")
    cp -R "$library" "$staging/${1##*/}"
    mv "$staging/${1##*/}" "$build/" 2>/dev/null || true
    rm -rf "$staging"
}

# Leaves the compiled proofs in "library". They are reused only from a folder that --build names.
# usage: compile_proofs FOLDER...
compile_proofs() {
    local kept
    copy_sources "$@"
    if [ -z "$build" ]; then
        compile_sources
        return
    fi
    mkdir -p -- "$build" 2>/dev/null || fail "cannot make the folder $build"
    build=$(CDPATH='' cd -- "$build" && pwd)
    kept=$(kept_library)
    if [ -d "$kept" ]; then
        rm -rf "$library"
        cp -R "$kept" "$library"
    else
        compile_sources
        keep_library "$kept"
    fi
}

# Compiles a file of audit/, which holds the proof against the claim. What Coq says of its plugins and
# of the assumptions must be the same with the proof as without. Prints the claim and the assumptions.
audit() {
    cp "$here/audit/$1" "$run/Audit.v"
    compile_in_run Audit.v
    if ! cmp -s "$run/plugins.out" "$run/plugins-after.out"; then
        fail "the proofs load a plugin that is not allowed"
    fi
    if ! cmp -s "$run/assumptions.out" "$run/assumptions-after.out"; then
        fail "the theorem rests on an assumption that is not allowed"
    fi
    cat "$run/claim.out" "$run/assumptions.out"
    if [ -n "$with_coqchk" ]; then
        check_again
    fi
}

check_again() {
    local options=(-silent -bytecode-compiler yes -R "$library" Cubecert -Q . Cubecert)
    has "$rechecker" || fail "$rechecker is not installed"
    progress "checking everything again with $rechecker"
    run_tool_in "$run" "$rechecker" "${options[@]}" Cubecert.Audit >&2 || fail "$rechecker did not accept the proof"
    echo "coqchk accepts it too."
}
