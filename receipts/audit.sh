#!/bin/bash -p
# Runs `cubecert-receipts audit`. -p ignores BASH_ENV.
set -euo pipefail
script=$0
while [ -L "$script" ]; do
    link=$(readlink "$script")
    if [[ $link = /* ]]; then script=$link; else script=$(dirname -- "$script")/$link; fi
done
exec "$(dirname -- "$script")/run.sh" audit "$@"
