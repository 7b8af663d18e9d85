#!/bin/bash
# One task of a Slurm array for each batch of `receipts/collect.sh`. Submit it from the project's folder, which the
# nodes must share. Each task keeps its receipts in DIR, and needs 17 GB there while it runs, so this limits the
# tasks that run at once:
#
#   cluster/submit.sh DIR --bound 30
#
# The arguments after DIR go to collect.sh; --coq may come first. Submit again to finish what was cut short.
# The generator's batch takes 3 GB of memory. Two checks with Coq take 1.9 GB, once it has ended.
#SBATCH --job-name=cubecert
#SBATCH --cpus-per-task=2
#SBATCH --mem=6G
#SBATCH --time=120
#SBATCH --output=cubecert-%A-%a.log
#SBATCH --open-mode=append
set -euo pipefail

folder=${1:?name a folder for the receipts} checker=() && shift
if [ "${1:-}" = --coq ]; then checker=(--coq) && shift; fi
task=${SLURM_ARRAY_TASK_ID:?submit this with --array}
jobs=$("${CUBECERT:-cubecert}" prove "$@" --list --batches | awk -v task="$task" 'NR == task')
mkdir -p -- "$folder"
exec receipts/collect.sh ${checker[@]+"${checker[@]}"} "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --job "${jobs:?there is no batch $task: they count from 1}" "$folder/batch-$task.txt"
