#!/bin/bash -p
# Proves the checker of the diameter sound, extracts it, and runs it on the generator's hints. Read "main" first.
# -p ignores BASH_ENV and exported functions.
set -euo pipefail
usage='usage: bound.sh [--coqchk] [--build DIR] [--assume RECEIPTS | --receipt] FILE...
States the bound on the diameter that follows from certificates for cosets of E_f, by a checker
that Coq has proved sound. A FILE may be - for standard input, or a folder for its *.cert.
  --assume RECEIPTS  take the claims in this list as hypotheses; then no FILE is needed
  --receipt          only check each FILE and print its receipt; the report goes to standard error
  --coqchk           check the proof of soundness again with coqchk
  --build DIR        keep the compiled proofs in DIR, and reuse those that are there
It needs Coq 8.16 or later, OCaml, 11 GB of memory, and cubecert or Rust. CUBECERT names another cubecert.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help included).'

script=$0
while [ -L "$script" ]; do
    link=$(readlink "$script")
    if [[ $link = /* ]]; then script=$link; else script=$(dirname -- "$script")/$link; fi
done
here=$(CDPATH='' cd -P -- "$(dirname -- "$script")" && pwd)
# shellcheck source-path=SCRIPTDIR
{
    source "$here/scripts/output.sh"
    source "$here/scripts/tools.sh"
    source "$here/scripts/arguments.sh"
    source "$here/scripts/proofs.sh"
    source "$here/scripts/generator.sh"
    source "$here/scripts/extraction.sh"
}

# The statements that a reader must believe. They are compiled before any proof, and are not screened.
trusted_files=(Statement.v Permitted.v extracted/Primitives.v Diameter.v)

# The two parts of the verdict that an assumed list changes.
condition=''
basis='the cosets checked above'

# A claim is a line such as "(U R') 22". Those for the sweep are gathered in $run/claims.
main() {
    parse_arguments "$@"
    [[ ${#files[@]} != 0 || -n $list ]] || misuse
    [[ -z $list || -z $wants_receipts ]] || misuse
    expand_folders ${files[@]+"${files[@]}"}
    require_readable ${files[@]+"${files[@]}"} ${list:+"$list"}
    require_apart_from_output "$list"
    find_coq
    require_ocaml
    require_generator
    make_run_folder
    require_programs_to_run

    # Descriptor 3 stays standard output. With --receipt, nothing but receipts goes there.
    exec 3>&1
    if [ -n "$wants_receipts" ]; then
        exec >&2
    fi
    if [ -n "$list" ]; then
        assume_the_list
    fi

    compile_proofs cube tables checker
    audit InTheChecker.v >&2
    build_checker diameter

    find_generator hints --part coset
    progress "running it; lines follow each coset and each level"
    check_files
    if [ -n "$wants_receipts" ]; then
        echo "VERIFIED the cosets above, by a program that Coq has proved sound"
    else
        sweep
    fi
}

# Sets "files" to these names, with each folder replaced by its certificates.
expand_folders() {
    local name
    files=()
    for name in "$@"; do
        if [ "$name" != - ] && [ -d "$name" ]; then
            files+=("${name%/}"/*.cert)
        else
            files+=("$name")
        fi
    done
}

# The list is copied once, so its hash is that of the bytes that give the claims.
assume_the_list() {
    local status=0 count
    copy_trusted diameter/receipts.ml
    compile_ocaml read-receipts receipts.ml
    copy_the_list
    "$run/read-receipts" <"$run/list" >"$run/claims" || status=$?
    case $status in
        0) ;;
        1) reject "\"$list\": $(cat "$run/claims")" ;;
        *) fail "the reader of receipts ended with status $status" ;;
    esac
    count=$(($(wc -l <"$run/claims")))
    [ "$count" != 0 ] || fail "\"$list\" holds no receipt"

    condition="if the $count claim(s) of the receipts with sha256 $(sha256 <"$run/list") hold, then "
    if [ ${#files[@]} = 0 ]; then
        basis='those claims, not checked here, and a sweep'
    else
        basis='those claims, not checked here, and the cosets checked above and a sweep'
    fi
}

# One byte more than a list may have is enough for the reader to refuse it.
copy_the_list() {
    if [ "$list" = - ]; then
        head -c 16777217 >"$run/list"
    else
        head -c 16777217 <"$list" >"$run/list"
    fi
}

# Files are numbered from 1. Each is checked while the one before it is, and they are reported in order.
check_files() {
    local number
    checks=()
    start_check 1
    for ((number = 1; number <= ${#files[@]}; number++)); do
        start_check $((number + 1))
        finish_check "$number"
    done
}

# A command in the background has no standard input unless it is given one.
start_check() {
    local number=$1
    if [ "$number" -le ${#files[@]} ]; then
        mkdir "$run/$number"
        check_file "$number" <&0 >"$run/$number/refusal" &
        checks[number]=$!
    fi
}

# If this succeeds, the result in the file's folder is the claim that the checker returned.
check_file() {
    local number=$1 file=${files[$1 - 1]}
    feed "$run/$number" "$file" "\"$file\": " check_coset hints --part coset -
}

check_coset() {
    "$run/checker" coset "$number"
}

finish_check() {
    local number=$1 folder=$run/$1 claim hash
    if ! wait "${checks[number]}"; then
        pass_on_the_refusal "$folder/refusal"
    fi
    claim=$(cat "$folder/result")
    hash=$(cat "$folder/hash")
    echo "$claim" >>"$run/claims"
    echo "coset $number is given by the file with sha256 $hash"
    echo "coset $number has the base word ${claim% *}"
    echo "checked: all elements of coset $number take at most ${claim##* } quarter turns"
    if [ -n "$wants_receipts" ]; then
        echo "RECEIPT coq $claim $hash" >&3
    fi
}

# A check that ended in an error has already said so, and has left no refusal.
pass_on_the_refusal() {
    local line
    line=$(cat "$1")
    [ -n "$line" ] || exit 2
    reject "${line#REJECTED: }"
}

sweep() {
    feed "$run" "$run/claims" '' check_sweep hints --part sweep -
    echo "VERIFIED ${condition}diameter <= $(cat "$run/result") in the quarter-turn metric;" \
        "this rests on $basis, by a program that Coq has proved sound"
}

# The checker writes the rows of its table to standard error, and the bound to standard output.
check_sweep() {
    "$run/checker" sweep "$run/claims" 2>&3
}

main "$@"
