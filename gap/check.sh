#!/bin/sh
# Starts check.g. Arguments travel in the environment, so none is ever read as GAP code.
set -u

fail() {
    printf '%s\n' "$1" >&2
    exit 2
}

usage='usage: check.sh [--group ef|cubies] [--max-length N] FILE
Checks in GAP the words that "cubecert export --format gap" wrote to FILE.
The claim is E_f in 22 quarter turns, or for cubies that group in 24.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else.'

group=
length=
while [ $# -gt 1 ]; do
    case $1 in
        --group) [ -z "$group" ] && group=${2:-none} ;;
        --max-length) [ -z "$length" ] && length=${2:-none} ;;
        *) fail "$usage" ;;
    esac || fail "error: $1 is given twice"
    shift 2
done
group=${group:-ef}
case $group in
    ef) length=${length:-22} ;;
    cubies) length=${length:-24} ;;
    *) fail "$usage" ;;
esac
case $length in *[!0-9]*) fail "error: --max-length takes a number" ;; esac
case ${1:--} in -*) fail "$usage" ;; /*) file=$1 ;; *) file=./$1 ;; esac
if [ ! -f "$file" ] || [ ! -r "$file" ]; then
    # A name could hold a line of its own, such as a verdict.
    fail "error: cannot read the file $(printf '%s' "$1" | LC_ALL=C tr -c ' -~' '?')"
fi
command -v gap >/dev/null || fail "error: GAP is not installed (Debian: gap-core)"

here=$0
while [ -L "$here" ]; do
    to=$(readlink "$here")
    case $to in /*) here=$to ;; *) here=$(dirname "$here")/$to ;; esac
done
report=$(CUBECERT_FILE=$file CUBECERT_GROUP=$group CUBECERT_MAX_LENGTH=$length \
    gap -q -r -A -o 4g --quitonbreak "$(dirname "$here")/check.g" </dev/null)
status=$?
printf '%s\n' "$report"
# GAP also exits with 0 or 1 on errors of its own, so a status counts only beside its verdict.
case $status:$(printf '%s\n' "$report" | tail -n 1) in
    0:VERIFIED*) exit 0 ;;
    1:REJECTED*) exit 1 ;;
    *) fail "error: GAP ended without a verdict" ;;
esac
