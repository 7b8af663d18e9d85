# shellcheck shell=bash
# What check.sh and bound.sh share. They set "here" and "usage" first.
: "${here:?}" "${usage:?}"
# Of the variables from outside, only PATH reaches the trusted tools. The generator gets them all.
outside=() files=() build='' recheck='' list='' receipt='' run='' rejected='' subject=''
for name in $(compgen -e); do outside+=("$name=${!name:-}") && export -n "${name?}"; done
export PATH LC_ALL=C

# Names and messages from outside could hold a line of their own, such as a verdict.
printable() { printf '%s' "$1" | tr -c ' -~' '?'; }
fail() { printf 'error: %s\n' "$(printable "$1")" >&2 && exit 2; }
reject() { printf 'REJECTED: %s\n' "$(printable "$1")" && rejected=yes && exit 1; }
misuse() { printf '%s\n' "$usage" >&2 && exit 2; }
progress() { printf '%4d s  %s\n' "$SECONDS" "$1" >&2; }
has() { command -v "$1" >/dev/null; }
need() { has "$1" || fail "$1 is not installed (Debian: apt-get install $2)"; }
# OpenSSL is the fastest.
sha256() { if has openssl; then openssl sha256 -r; elif has sha256sum; then sha256sum; else shasum -a 256; fi |
    cut -c 1-64; }

# Exit status 1 is kept for a rejection; any other failure gives 2.
finish() { [ -z "$run" ] || rm -rf "$run"; [ "$1" = 0 ] || [ -n "$rejected" ] || exit 2; }
trap 'finish $?' EXIT
trap 'exit 2' INT TERM HUP

parse_arguments() {
    while [ $# -gt 0 ]; do
        case $1 in
            --coqchk) recheck=yes ;;
            --build=?*) build=${1#*=} ;;
            --build) if [ -n "${2:-}" ]; then build=$2 && shift; else fail "--build takes a folder"; fi ;;
            --assume) if [[ $usage = *$1* && -n ${2:-} && -z $list ]]; then list=$2 && shift; else misuse; fi ;;
            --receipt) if [[ $usage = *$1* ]]; then receipt=yes; else misuse; fi ;;
            --) files+=("${@:2}") && break ;;
            -?*) misuse ;;
            *) files+=("$1") ;;
        esac
        shift
    done
    if [[ ${#files[@]} = 0 && -z $list || -n $list && -n $receipt ]]; then misuse; fi
}

# Tests every name, makes "run" for what belongs to this run alone, and finds the generator.
prepare() {
    local file has_input='' target=${CARGO_TARGET_DIR:-$here/../target}
    need coqc "coq libcoq-stdlib"
    for file in ${files[@]+"${files[@]}"} ${list:+"$list"}; do
        if [ "$file" != - ] && { [ ! -r "$file" ] || [ -d "$file" ]; }; then fail "cannot read the file $file"; fi
        if [ "$file" = - ] && [ -n "$has_input" ]; then fail "standard input can be read only once"; fi
        if [ "$file" = - ]; then has_input=yes; fi
    done
    [ -z "$build" ] || mkdir -p -- "$build" 2>/dev/null || fail "cannot make the folder $build"
    run=$(mktemp -d "$(CDPATH='' cd -- "${build:-${TMPDIR:-/tmp}}" && pwd)/run-XXXXXX")
    # Coq looks for libraries under these two, where there are then none.
    export HOME=$run XDG_DATA_DIRS=$run
    generator=${CUBECERT:-cubecert}
    if [ -n "${CUBECERT:-}" ] || untrusted cubecert hints --part coset --help </dev/null &>/dev/null; then return; fi
    has cargo || fail "cubecert is not installed: install Rust, or name the program in CUBECERT"
    progress "building the generator"
    untrusted cargo build --quiet --locked --release --manifest-path "$here/../generator/Cargo.toml" \
        --target-dir "$target" </dev/null >&2
    generator=$target/release/cubecert
}

untrusted() { env "${outside[@]}" "$@" 3>&- 4>&- 5<&-; }

# usage: feed FILE READER ARGUMENT...
# Reads FILE once, into both its "hash" and the generator. What the command READER makes of the
# generator's output is left in $run/result. Its status is 1 for a refusal, and the result then says why.
# shellcheck disable=SC2034
feed() {
    local given made judged cause
    hash=$(set +e && {
        cat -- "$1" | tee /dev/fd/3 | untrusted "$generator" "${@:3}" 2>"$run/log" | $2 >"$run/result"
        echo "$((PIPESTATUS[0] | PIPESTATUS[1])) ${PIPESTATUS[2]} ${PIPESTATUS[3]}" >"$run/statuses"
    } 3>&1 | sha256)
    read -r given made judged <"$run/statuses"
    cause=$(sed -n 's/^error: //p' "$run/log" | tail -n 1)
    case $made:$judged in
        1:*) reject "$subject$cause" ;;
        0:1 | 141:1) reject "$(cat "$run/result")" ;;
        0:0 | 141:0) [ "$given" = 0 ] || fail "$1 was not read to its end" ;;
        0:* | 141:*) fail "the checker ended with status $judged and no verdict; it may have run out of memory" ;;
        *) fail "${cause:-the generator ended with status $made}" ;;
    esac
}

# A command acts before Coq could report it, so this is tested in the text, by single words that no
# comment can split. Without a string a proof can name no file; without the rest it can load no
# plugin or foreign library, nor take the name of one of OCaml's modules.
copy_proof() {
    tr -c '\n -~' '"' <"$here/$1" >"$2/$1"
    if sed -E 's/^Infix "(==|\*\*)"//; /^From (Coq|Cubecert) Require Import [A-Za-z0-9 ]+\.$/d' "$2/$1" |
        grep -E '"|Load|Module|Require' >/dev/null; then
        fail "$1 has a string, a module, a Load or an unusual Require, which a proof may not have"
    fi
}

# What a proof prints is marked, so that it cannot pass for a verdict.
coq() { coqc -q -noglob -w "$warnings" "$@" 2>&1 </dev/null | tr -c '\n -~' '?' | sed 's/^/coq: /' >&2; }
coq_in_run() { (cd "$run" && coq -R "$library" Cubecert -Q . Cubecert "$1") || fail "Coq did not accept $1"; }

# Compiles the listed proofs of cube/ and of one more folder into "library", unless --build has them.
compile_proofs() {
    local file trusted='Statement.v Permitted.v extracted/Primitives.v Diameter.v' proofs sources
    warnings=$(sed -n 's/^-arg -w -arg //p' "$here/_CoqProject")
    proofs=$(grep -E "^(cube|$1)/[A-Za-z]+\.v$" "$here/_CoqProject")
    mkdir -p "$run/new-proofs/"{extracted,cube,"$1"}
    for file in $trusted; do cp "$here/$file" "$run/new-proofs/$file"; done
    for file in $proofs; do copy_proof "$file" "$run/new-proofs"; done
    # shellcheck disable=SC2086
    sources=$(cd "$run/new-proofs" && { coqc --version && grep '' $trusted $proofs; } | sha256)
    library=$run/${build:+../}proofs-${sources:0:32}
    if [ -d "$library" ]; then return; fi
    for file in $trusted $proofs; do
        progress "proving $file"
        (cd "$run/new-proofs" && coq -R . Cubecert "$file") || fail "Coq did not accept $file"
    done
    mv "$run/new-proofs" "$library"
}

# usage: audit PERMITTED COMMANDS LIBRARY PROOF
# COMMANDS define "claim", and print it, before any proof is loaded. PROOF, from LIBRARY, must then have
# that type, and must leave what Coq says of its plugins and of PERMITTED's assumptions just as it was.
audit() {
    cat >"$run/Audit.v" <<END
Require Cubecert.Permitted Cubecert.Statement Cubecert.Diameter. Set Printing Width 110. $2
Definition permitted := Cubecert.Permitted.$1.
Redirect "plugins" Print ML Modules. Redirect "assumptions" Print Assumptions permitted.
Require Cubecert.$3. Definition proof : claim := $4. Definition both := let p := permitted in proof.
Redirect "plugins-after" Print ML Modules. Redirect "assumptions-after" Print Assumptions both.
END
    coq_in_run Audit.v
    cmp -s "$run"/plugins{,-after}.out || fail "the proofs load a plugin that is not allowed, such as extraction"
    cmp -s "$run"/assumptions{,-after}.out || fail "the theorem rests on an assumption that is not allowed"
    cat "$run/claim.out" "$run/assumptions.out"
    if [ -z "$recheck" ]; then return; fi
    progress "checking everything again with coqchk"
    (cd "$run" && coqchk -silent -bytecode-compiler yes -R "$library" Cubecert -Q . Cubecert Cubecert.Audit >&2) ||
        fail "coqchk did not accept the proof"
    echo "coqchk accepts it too."
}
