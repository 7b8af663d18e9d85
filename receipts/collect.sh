#!/bin/bash -p
# Trusted: nothing but a checker's standard output is ever added to the list. -p ignores BASH_ENV.
set -euo pipefail
usage='usage: collect.sh --bound N [OPTION...] LIST
Makes the certificates for a bound a batch at a time, has each checked, adds its receipt to LIST and deletes it.
Then it sweeps from LIST. The same command resumes. It works in the folder LIST.work, with up to 17 GB.
  --coq          use the checkers that Coq has proved sound, not cubecert-check and cubecert-bound
  --also N       with --coq, give every Nth job to cubecert-check too
  --job NUMBERS  do only these jobs, such as 200-231, and do not sweep
  --batch N, --cosets FILE, --threads N  as for cubecert prove
CUBECERT names another cubecert. Exit status: 0 VERIFIED or the jobs done, 1 REJECTED, 2 anything else.'
fail() { printf '%s\n' "$1" >&2 && exit 2; }
bound='' coq='' also='' jobs='' options=() rejected=''
trap '[ $? = 0 ] || [ -n "$rejected" ] || exit 2' EXIT
while [ $# -gt 1 ]; do
    case $1 in
        --coq) coq=$(dirname -- "$0")/../coq/bound.sh && shift && continue ;;
        --also) also=$2 ;;
        --bound) bound=$2 && options+=("$1" "$2") ;;
        --job) jobs=$2 && options+=("$1" "$2") ;;
        --batch | --cosets | --threads) options+=("$1" "$2") ;;
        *) fail "$usage" ;;
    esac
    shift 2
done
[[ $# = 1 && $1 != -* && -n $bound && $also =~ ^([1-9][0-9]{0,5})?$ && (-z $also || -n $coq) ]] || fail "$usage"
list=$1 work=$1.work
[[ ! -e $list || -f $list ]] || fail "error: $list is not a file"
for program in "${CUBECERT:-cubecert}" "${coq:-cubecert-bound}" $([[ -n $coq && -z $also ]] || echo cubecert-check); do
    command -v "$program" >/dev/null || fail "error: $program is not installed"
done

receipts() { if [ -e "$list" ]; then cat "$list"; fi; }
# The generator only learns which jobs are done. With --coq, only its receipts count for that.
prove() {
    receipts | sed "${coq:+/RECEIPT coq /!s/^RECEIPT .*//}" |
        "${CUBECERT:-cubecert}" prove "${options[@]}" --receipts - "$@"
}
check() {
    if [ -n "$coq" ]; then
        "$coq" --build "$work/coq" --receipt "$@" || return
        for file; do shift && if [[ -n $also && $file =~ (-0*([0-9]+)|ef)\.cert$ ]] &&
            ((${BASH_REMATCH[2]:-0} % also == 0)); then set -- "$@" "$file"; fi; done
    fi
    [ $# = 0 ] || printf '%s\0' "$@" | xargs -0 -n 1 -P 2 cubecert-check --receipt
}
# Checks whatever is in the folder, and empties it. The list is replaced whole, so no line is ever torn.
collect() {
    local new='' passed=yes
    set -- "$work"/batch/*.cert
    if [ -e "$1" ]; then echo "checking $# certificate(s)" >&2 && { new=$(check "$@" 2>"$work/log") || passed=''; }; fi
    # A checker that could not run has not judged the batch, which is then kept.
    [ -n "$passed" ] || grep -q ^REJECTED "$work/log" ||
        fail "$(tail -n 1 "$work/log" | grep . || echo "error: the checker left no report; is the disk full?")"
    rm -rf "$work/batch"
    if [ -n "$new" ]; then
        { receipts | awk 1 && printf '%s\n' "$new"; } >"$work/list" || fail "error: cannot write $work/list"
        sync "$work/list" && mv "$work/list" "$list"
    fi
    if [ -z "$passed" ]; then grep -m 1 ^REJECTED "$work/log" && rejected=yes && exit 1; fi
}

prove --list >/dev/null
earlier=$(receipts | grep -c RECEIPT || true) made=0 before='' total=''
mkdir -p "$work" && rm -rf "$work/coq" && collect
while true; do
    left=$(prove --list | awk 'END { print NR }')
    [ "$left" != 0 ] || break
    [[ $made = 0 && $left != "$before" ]] || fail "error: $left job(s) have no receipt; the same command resumes"
    if [ -z "$total" ]; then total=$left start=$SECONDS && echo "$left job(s) to do" >&2; else
        echo "$left of $total jobs left; about $(((SECONDS - start) * left / (total - left) / 60 + 1)) min" >&2
    fi
    before=$left
    prove --one-batch --out "$work/batch" >&2 || made=$?
    collect
done
rm -rf "$work"
echo "$earlier of the $(grep -c RECEIPT "$list") receipts were in the list before this run; checkers wrote the rest now"
[ -n "$jobs" ] || exec "${coq:-cubecert-bound}" --assume "$list"
