# shellcheck shell=bash
# What check.sh and bound.sh share. They set "here" and "usage" first.
: "${here:?}" "${usage:?}"
export LC_ALL=C
# Nothing but Coq's standard library and this folder is to be loaded.
unset COQPATH

# Names and messages from outside could hold a line of their own, such as a verdict.
printable() { tr -c ' -~' '?'; }

fail() {
    printf 'error: %s\n' "$(printf '%s' "$1" | printable)" >&2
    exit 2
}

reject() {
    printf 'REJECTED: %s\n' "$(printf '%s' "$1" | printable)"
    rejected=yes
    exit 1
}

progress() { printf '%4d s  %s\n' "$SECONDS" "$1" >&2; }

# Exit status 1 is kept for a rejection; any other failure gives 2.
finish() {
    local status=$?
    if [ -n "${scratch:-}" ]; then rm -rf "$scratch"; fi
    if [ $status != 0 ] && [ -z "${rejected:-}" ]; then exit 2; fi
}
trap finish EXIT
trap 'exit 2' INT TERM HUP

need() { command -v "$1" >/dev/null || fail "$1 is not installed (Debian: apt-get install $2)"; }

# Sets "files", "build" and "recheck".
parse_arguments() {
    files=() build='' recheck=''
    while [ $# -gt 0 ]; do
        case $1 in
            --coqchk) recheck=yes ;;
            --build=?*) build=${1#*=} ;;
            --build) if [ -n "${2:-}" ]; then build=$2 && shift; else fail "--build takes a folder"; fi ;;
            --) files+=("${@:2}") && break ;;
            -?*) printf '%s\n' "$usage" >&2 && exit 2 ;;
            *) files+=("$1") ;;
        esac
        shift
    done
    if [ ${#files[@]} = 0 ]; then printf '%s\n' "$usage" >&2 && exit 2; fi
}

# Makes "library", for the compiled proofs, and "run", for what belongs to this run alone.
# A pipe among the files is read once, into "run".
prepare() {
    local i sources has_input=''
    need coqc coq
    need sha256sum coreutils
    for i in "${!files[@]}"; do
        if [ "${files[i]}" = - ]; then
            if [ -n "$has_input" ]; then fail "standard input can be read only once"; fi
            has_input=yes && continue
        fi
        if [ ! -r "${files[i]}" ] || [ -d "${files[i]}" ]; then fail "cannot read the file ${files[i]}"; fi
    done
    if [ -z "$build" ]; then scratch=$(mktemp -d) && build=$scratch; fi
    mkdir -p -- "$build" 2>/dev/null || fail "cannot make the folder $build"
    build=$(CDPATH='' cd -- "$build" && pwd)
    sources=$({ coqc --version && cat "$here"/Statement.v "$here"/{cube,kernel,checker}/*.v; } | sha256sum)
    library=$build/proofs-${sources:0:16}
    mkdir -p "$library"
    run=$(mktemp -d "$build/run-XXXXXX")
    printf '%s\n' "$library" >"$run/library"
    for i in "${!files[@]}"; do
        if [ "${files[i]}" = - ] || [ ! -f "${files[i]}" ]; then
            head -c 2147483649 -- "${files[i]}" >"$run/input-$i"
            files[i]=$run/input-$i
        fi
    done
    find_generator
}

# The generator only supplies data, so it does not matter to the proof which one is found.
# shellcheck disable=SC2034
find_generator() {
    if [ -n "${CUBECERT:-}" ]; then
        generator=$CUBECERT
    elif cubecert help hints >/dev/null 2>&1; then
        generator=cubecert
    elif command -v cargo >/dev/null; then
        progress "building the generator"
        local target=${CARGO_TARGET_DIR:-$here/../target}
        cargo build --quiet --locked --release --manifest-path "$here/../generator/Cargo.toml" --target-dir "$target"
        generator=$target/release/cubecert
    else
        fail "cubecert is not installed: install Rust, or name the program in CUBECERT"
    fi
}

# After the generator has ended with this status: 1 is a false certificate, and the rest are errors.
report_generator() {
    local cause
    cause=$(sed -n 's/^error: //p' "$run/generator.log" | tail -n 1)
    case $1 in
        0) ;;
        1) reject "$cause" ;;
        *) fail "${cause:-the generator ended with status $1}" ;;
    esac
}

# Compiles committed proofs, in the order given, unless the build folder has them.
compile_proofs() {
    local file name
    for file in Statement cube/{Facelets,Paper,Perm,Words,Forty,Symmetry,Chain,Cubies,Packed} "$@"; do
        name=${file##*/}
        if [ -e "$library/$name.done" ]; then continue; fi
        progress "proving $file.v"
        cp "$here/$file.v" "$library/"
        (cd "$library" && coqc -q -noglob -R . Cubecert "$name.v" >&2) ||
            fail "Coq did not accept $file.v; it is written for 8.16"
        touch "$library/$name.done"
    done
}

coq_in_run() { (cd "$run" && coqc -q -noglob -R "$library" Cubecert -Q . Run "$1"); }

# Prints a theorem of a module of this run with its assumptions, each of which must match a pattern.
# The last argument is the Coq command that shows the theorem.
show_theorem() {
    local module=$1 theorem=$2 allowed=$3
    printf 'From Run Require %s.\nSet Printing Width 110.\n%s\n' "$module" "$4" >"$run/Show.v"
    printf 'Redirect "assumptions" Print Assumptions %s.\n' "$module.$theorem" >>"$run/Show.v"
    coq_in_run Show.v
    cat "$run/assumptions.out"
    # A type goes on over indented lines.
    if grep -v -E "^(Axioms:\$| |\$|($allowed)( :|\$))" "$run/assumptions.out" >&2; then
        fail "the theorem rests on an assumption that is not allowed"
    fi
    if [ -n "$recheck" ]; then
        progress "checking everything again with coqchk"
        need coqchk coq
        (cd "$run" && coqchk -silent -bytecode-compiler yes -R "$library" Cubecert -Q . Run "Run.$module" >&2) ||
            fail "coqchk did not accept the proof"
        echo "coqchk accepts it too."
    fi
}

hash_of() { sha256sum <"$1" | cut -c 1-64; }
