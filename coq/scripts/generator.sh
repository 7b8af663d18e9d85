# shellcheck shell=bash disable=SC2154
# The generator, which is not trusted. It gets a file on its standard input, and nothing else of ours.

# Descriptor 3 is the script's own standard output.
run_untrusted() {
    env "${outside_variables[@]}" "$@" 3>&-
}

# Runs nothing, and so can come before the proofs.
require_generator() {
    if [ -n "${CUBECERT:-}" ]; then
        has "$CUBECERT" || fail "CUBECERT names $CUBECERT, which is no program"
    elif ! has cubecert && ! has cargo; then
        fail "cubecert is not installed: install Rust, or name the program in CUBECERT"
    fi
}

# Sets "generator", and builds it if there is none. This already runs it, so call it after the proofs
# are compiled. The arguments are a command that it must know.
find_generator() {
    local target=${CARGO_TARGET_DIR:-$here/../target}
    generator=${CUBECERT:-cubecert}
    if [ -n "${CUBECERT:-}" ] || run_untrusted cubecert "$@" --help </dev/null &>/dev/null; then
        return
    fi
    has cargo || fail "the cubecert on the PATH is too old: install this one, or name it in CUBECERT"
    progress "building the generator"
    run_untrusted cargo build --quiet --locked --release --manifest-path "$here/../generator/Cargo.toml" \
        --target-dir "$target" </dev/null 2>&1 | sed 's/^/cargo: /' >&2
    generator=$target/release/cubecert
}

# Reads FILE once, into its hash and the generator together, and gives the generator's output to the
# command READER. Leaves FOLDER/hash, and READER's output in FOLDER/result. READER ends with status 1
# for a refusal, and the result then says why. A fault of the file itself is reported after SUBJECT.
# usage: feed FOLDER FILE SUBJECT READER ARGUMENT...
feed() {
    local folder=$1 file=$2 subject=$3 reader=$4 hashing statuses
    shift 4
    mkfifo "$folder/copy"
    sha256 <"$folder/copy" >"$folder/hash" &
    hashing=$!

    # Each of the four statuses is judged below.
    set +e
    cat -- "$file" |
        tee "$folder/copy" |
        run_untrusted "$generator" "$@" 2>"$folder/log" |
        "$reader" >"$folder/result"
    statuses=("${PIPESTATUS[@]}")
    set -e

    judge_generator "${statuses[2]}" "$folder/log" "$subject"
    judge_reader "${statuses[3]}" "$folder/result"
    if [ "${statuses[0]}" != 0 ] || [ "${statuses[1]}" != 0 ]; then
        fail "$file was not read to its end"
    fi
    wait "$hashing"
}

# The generator ends with 1 for a false certificate, and with 141 if the reader has stopped reading.
# usage: judge_generator STATUS LOG SUBJECT
judge_generator() {
    local cause
    cause=$(sed -n 's/^error: //p' "$2" | tail -n 1)
    case $1 in
        0 | 141) ;;
        1) reject "$3$cause" ;;
        *) fail "${cause:-the generator ended with status $1}" ;;
    esac
}

# usage: judge_reader STATUS RESULT
judge_reader() {
    case $1 in
        0) ;;
        1) reject "$(cat "$2")" ;;
        *) fail "the checker ended with status $1 and no verdict; it may have run out of memory" ;;
    esac
}
