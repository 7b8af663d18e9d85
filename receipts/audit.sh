#!/bin/bash -p
# Trusted for what it says of a sample, which it draws itself. -p ignores BASH_ENV.
set -euo pipefail
usage='usage: audit.sh (--sample N | --job NUMBERS) [OPTION...] LIST
Remakes and checks N random cosets of a list of receipts, or the jobs named, and compares their hashes with the list.
  --bound N  the bound whose jobs the list is of (30)
  --coq, --batch N, --cosets FILE, --threads N  as for collect.sh
It works under TMPDIR, with 0.5 GB for each coset of a batch. Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else.'
fail() { printf '%s\n' "$1" >&2 && exit 2; }
reject() { printf 'REJECTED: %s\n' "$1" && rejected=yes && exit 1; }
bound=30 sample='' jobs='' coq='' options=() work='' rejected=''
finish() { [ -z "$work" ] || rm -rf "$work"; [ "$1" = 0 ] || [ -n "$rejected" ] || exit 2; }
trap 'finish $?' EXIT
while [ $# -gt 1 ]; do
    case $1 in
        --coq) coq=$1 && shift && continue ;;
        --bound) bound=$2 ;;
        --sample) sample=$2 ;;
        --job) jobs=$2 ;;
        --batch | --cosets | --threads) options+=("$1" "$2") ;;
        *) fail "$usage" ;;
    esac
    shift 2
done
[[ $# = 1 && $1 != -* && (-n $jobs && -z $sample || -z $jobs && $sample =~ ^[1-9][0-9]*$) ]] || fail "$usage"
options+=(--bound "$bound")
"${CUBECERT:-cubecert}" prove "${options[@]}" --list --receipts "$1" >/dev/null
work=$(mktemp -d "${TMPDIR:-/tmp}/audit-XXXXXX")
cat "$1" >"$work/list"

# The base word, length and hash of each receipt, with tabs between.
fields() { awk -F '[()]' 'NF > 1 { split($3, rest, /[ \t\r]+/); print "(" $2 ")\t" rest[2] "\t" rest[3] }' "$1"; }
fields "$work/list" >"$work/published"
cut -f 1 "$work/published" | LC_ALL=C sort -u >"$work/cosets"
[ -s "$work/cosets" ] || fail "error: $1 holds no receipt"
touch "$work/audited"
if [ -n "$sample" ]; then
    od -A n -v -t u4 -N $((4 * $(wc -l <"$work/cosets"))) /dev/urandom | xargs -n 1 | paste - "$work/cosets" |
        sort -n | sed -n "1,${sample}p" | cut -f 2 >"$work/audited"
    # A coset that no job makes gets no receipt, and so fails below.
    jobs=$("${CUBECERT:-cubecert}" prove "${options[@]}" --list | awk -F '\t' 'NR == FNR { drawn[$1]; next }
        (match($4, /\(.*\) /) ? substr($4, RSTART, RLENGTH - 1) : "()") in drawn { print $1 }' "$work/audited" - |
        paste -s -d , -)
    echo "drawn at random: job(s) ${jobs:-none}"
fi
touch "$work/new"
if [ -n "$jobs" ]; then
    "$(dirname -- "$0")/collect.sh" ${coq:+"$coq"} "${options[@]}" --job "$jobs" "$work/new" >"$work/report" ||
        { [ $? = 1 ] && reject "$(sed 's/^REJECTED: //' "$work/report")"; } || exit 2
fi
fields "$work/new" >"$work/remade"

count=0
while read -r base; do
    read -r length hash < <(awk -F '\t' -v base="$base" '$1 == base { print $2, $3 }' "$work/remade") ||
        reject "no job of this bound makes the coset $base"
    cut -f 1 "$work/published" | grep -x -F "$base" >/dev/null || reject "the list has no receipt for the coset $base"
    awk -F '\t' -v base="$base" -v n="$length" -v hash="$hash" '$1 == base && ($2 < n || $3 "" != hash "") { exit 1 }' \
        "$work/published" || reject "the coset $base was remade with length $length and sha256 $hash, unlike its receipt"
    echo "checked: the coset $base takes at most $length quarter turns; sha256 $hash, as published"
    count=$((count + 1))
done < <(cut -f 1 "$work/remade" | cat - "$work/audited" | tr -cd "ULFBRD'() \n" | LC_ALL=C sort -u)
[ "$count" != 0 ] || fail "error: nothing was audited"
hash=$(if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi <"$work/list")
echo "VERIFIED $count of the $(($(wc -l <"$work/cosets"))) cosets in the receipts with sha256 ${hash%% *};" \
    "this says nothing certain of the others, and gives no bound"
