#!/bin/bash
# Submits collect.sbatch as an array, after refusing whatever its tasks or Slurm's default limit would.
set -euo pipefail
usage='usage: cluster/submit.sh DIR --bound N [--at-once N] [--batch N] [--cosets FILE] [--receipts LIST] [--coq [--also N]]
Run it in the folder of the project. Variables such as SBATCH_PARTITION reach sbatch.
  --at-once N  the most tasks that run together, 4 unless given; each needs 0.53 GB under DIR for each job of its batch
  --receipts LIST  leave out the jobs that have a receipt there; LIST must not change until all tasks have run
The other options are those of cubecert-receipts collect.'

# Slurm's default MaxArraySize allows no higher index.
most_tasks=1000

misuse() {
    echo "$usage" >&2
    exit 2
}

fail() {
    printf 'error: %s\n' "$1" >&2
    exit 2
}

# usage: require_number FLAG VALUE MOST
require_number() {
    if ! [[ $2 =~ ^[1-9][0-9]{0,8}$ ]] || [ "$2" -gt "$3" ]; then
        fail "$1 takes a number from 1 to $3"
    fi
}

# usage: require_file FLAG VALUE
require_file() {
    if [ -n "$2" ] && [[ ! -f $2 || $2 = /dev/* || $2 = - ]]; then
        fail "$1 takes a file that every task can read, and no pipe"
    fi
}

given=' ' folder='' bound='' at_once=4 batch=32 cosets='' receipts='' with_coq='' also=''
while [ $# -gt 0 ]; do
    case $1 in
        --*=*)
            set -- "${1%%=*}" "${1#*=}" "${@:2}"
            continue
            ;;
        --coq) with_coq=yes ;;
        --bound | --at-once | --batch | --cosets | --receipts | --also)
            [ -n "${2:-}" ] || misuse
            [[ $given != *" $1 "* ]] || fail "$1 is given twice"
            given+="$1 "
            name=${1#--}
            printf -v "${name/-/_}" %s "$2"
            shift
            ;;
        -*) misuse ;;
        *)
            [ -z "$folder" ] || misuse
            folder=$1
            ;;
    esac
    shift
done
[[ -n $folder && -n $bound ]] || misuse
[[ -z $also || -n $with_coq ]] || misuse
require_number --bound "$bound" 255
require_number --at-once "$at_once" $most_tasks
require_number --batch "$batch" 128
require_number --also "${also:-1}" 999999999

require_file --cosets "$cosets"
require_file --receipts "$receipts"
[ -f cluster/collect.sbatch ] || fail "run this in the folder of the project"
for program in sbatch "${CUBECERT:-cubecert}" cubecert-receipts ${with_coq:+"${CUBECERT_COQ:-coq/bound.sh}" ocamlopt}; do
    command -v -- "$program" >/dev/null || fail "$program is not installed"
done
if [ -n "$with_coq" ] && ! command -v rocq >/dev/null && ! command -v coqc >/dev/null; then
    fail "neither rocq nor coqc is installed"
fi

selection=(--bound "$bound" --batch "$batch" ${cosets:+"--cosets=$cosets"})
tasks=$("${CUBECERT:-cubecert}" prove "${selection[@]}" ${receipts:+"--receipts=$receipts"} --list --batches | wc -l) || exit 2
tasks=$((tasks))
[ $tasks -gt 0 ] || fail "every job has a receipt already"
[ $tasks -le $most_tasks ] || fail "$tasks tasks are more than Slurm's default limit of $most_tasks: give a larger --batch"
mkdir -p -- "$folder" || exit 2
[ -w "$folder" ] || fail "cannot write in $folder"

# A job takes about 30 s of a core, and the tables of its batch 200 s.
hours=$(((tasks * (30 * batch + 200) + 3599) / 3600)) gigabytes=$(((at_once * batch * 53 + 99) / 100))
echo "$tasks task(s), at most $at_once at once: roughly $hours core-hour(s), and up to $gigabytes GB under $folder" >&2
# The search takes about 3 GB, and 1 GB for every 32 jobs. Slurm kills a task that exceeds its memory, so there is slack.
memory=${SBATCH_MEM_PER_NODE:-$((5 + (batch + 31) / 32))G}
exec sbatch --array="1-$tasks%$at_once" --mem="$memory" cluster/collect.sbatch "$folder" ${with_coq:+--coq} \
    ${also:+"--also=$also"} ${receipts:+"--receipts=$receipts"} "${selection[@]}"
