#!/bin/bash
# One task of a Slurm array for each job of `cubecert prove`. The directory must be shared by the nodes:
#
#   last=$(cubecert prove --bound 32 --list | tail -n 1 | cut -f 1)
#   sbatch --array="0-$last" cluster/prove.sbatch --bound 32 --out proof
#
# CUBECERT names the program if it is not on the PATH. Submit again to finish what was cut short.
#SBATCH --job-name=cubecert
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=30
#SBATCH --output=cubecert-%A-%a.log
#SBATCH --open-mode=append
set -eu

exec "${CUBECERT:-cubecert}" prove "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --job "${SLURM_ARRAY_TASK_ID:?submit this with --array}"
