# shellcheck shell=bash
# What the scripts say, and how they end: 0 after VERIFIED, 1 after REJECTED, and 2 in every other case.
: "${usage:?}"
has_rejected=''
run=''

# A name or a message from outside could hold a line of its own, such as a verdict.
printable() {
    printf '%s' "$1" | tr -c ' -~' '?'
}

progress() {
    printf '%4d s  %s\n' "$SECONDS" "$1" >&2
}

misuse() {
    printf '%s\n' "$usage" >&2
    exit 2
}

fail() {
    printf 'error: %s\n' "$(printable "$1")" >&2
    exit 2
}

reject() {
    printf 'REJECTED: %s\n' "$(printable "$1")"
    has_rejected=yes
    exit 1
}

# Any command that fails ends the script, with its own status. That must not pass for a rejection.
finish() {
    local status=$1
    wait
    if [ -n "$run" ]; then
        rm -rf "$run"
    fi
    if [ "$status" != 0 ] && [ -z "$has_rejected" ]; then
        exit 2
    fi
}

trap 'finish $?' EXIT
trap 'exit 2' INT TERM HUP
