#!/bin/bash
# Gives PowerShell each command of the README as typed, but for the bash script, in a clone of the last commit.
set -euxo pipefail
project=$PWD scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone --quiet . "$scratch/clone"
cd "$scratch/clone"
export CARGO_INSTALL_ROOT=$scratch PATH=$scratch/bin:$PATH POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off

awk '/^```sh/ { on = 1; next } /^```/ { on = 0 } on' README.md | grep -v '^coq/' >../commands
while read -r command; do pwsh -NoProfile -Command "$command" </dev/null | tee ../last; done <../commands >../report

grep '^VERIFIED diameter <= 40' ../report
grep -x -F "$(tail -n 1 "$project/certs/bounds/bound-34.txt")" ../report
grep -x -F "$(tail -n 1 "$project/certs/shortest/diameter-26.txt")" ../report
# The last command quotes primes, which must reach the program as they do from bash.
bash -c "$(tail -n 1 ../commands)" | cmp - ../last
