#!/bin/bash
# One task of a Slurm array for each batch of `cubecert-receipts collect`. cluster/submit.sh submits it, with a folder
# for the receipts, then any options for the checkers, then any --receipts=LIST, and then those that select the jobs.
# It also sets the memory, by the size of a batch.
#SBATCH --job-name=cubecert
#SBATCH --cpus-per-task=2
#SBATCH --time=120
#SBATCH --output=cubecert-%A-%a.log
#SBATCH --open-mode=append
set -euo pipefail

folder=${1:?name a folder for the receipts}
shift
checkers=()
while [[ ${1:-} = --coq || ${1:-} = --also=* ]]; do
    checkers+=("$1")
    shift
done
done_already=
if [[ ${1:-} = --receipts=* ]]; then
    done_already=$1
    shift
fi
task=${SLURM_ARRAY_TASK_ID:?submit this with --array}
jobs=$("${CUBECERT:-cubecert}" prove "$@" ${done_already:+"$done_already"} --list --batches | awk -v task="$task" 'NR == task')
mkdir -p -- "$folder"
exec cubecert-receipts collect ${checkers[@]+"${checkers[@]}"} "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --job "${jobs:?there is no batch $task: they count from 1}" "$folder/batch-$task.txt"
