#!/bin/bash
# Submits collect.sbatch as an array, with no more tasks at once than the disk under DIR has room for.
set -euo pipefail
usage='usage: cluster/submit.sh DIR [--coq] --bound N [--batch N] [--cosets FILE]
Run it in the folder of the project. Variables such as SBATCH_PARTITION reach sbatch.'

# A job takes up to 530 MB, and a batch has 32 unless --batch says otherwise.
job_kilobytes=518000
batch=32

if [ $# -lt 3 ]; then
    echo "$usage" >&2
    exit 2
fi
folder=$1
shift
arguments=("$@")
if [ "$1" = --coq ]; then
    shift
fi
batches=$(($("${CUBECERT:-cubecert}" prove "$@" --list --batches | wc -l)))
while [ $# -gt 1 ]; do
    if [ "$1" = --batch ]; then
        batch=$2
    fi
    shift
done

mkdir -p -- "$folder"
free_kilobytes=$(df -P -k -- "$folder" | awk 'NR == 2 { print $4 }')
# With room for less than one batch, a single task takes smaller ones.
at_once=$((free_kilobytes / (batch * job_kilobytes)))
at_once=$((at_once > 1 ? at_once : 1))
echo "$batches task(s), at most $at_once at once" >&2
exec sbatch --array="1-$batches%$at_once" cluster/collect.sbatch "$folder" "${arguments[@]}"
