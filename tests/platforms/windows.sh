#!/bin/bash
# usage: windows.sh FOLDER
# Runs the programs that were built for Windows into FOLDER, under Wine.
set -euxo pipefail
programs=$1 project=$PWD
export WINEPREFIX=/tmp/wine WINEDEBUG=-all XDG_RUNTIME_DIR=/tmp
trap 'cd / && wineserver --kill || true' EXIT
# A server that ends between two programs can cut off the second.
mkdir -p "$WINEPREFIX"
wineserver --persistent
cd "$(mktemp -d)"
cubecert() { wine "$programs/cubecert.exe" "$@"; }
refused() { if "${@:2}" 2>errors; then return 1; else grep -F "$1" errors; fi; }

mkdir -p result/deep
printf '%064d  deep/ef.cert\r\n' 0 >result/SUMS
cubecert generate --out 'result\deep\ef.cert' --sums 'result\SUMS'
cmp result/deep/ef.cert "$project/certs/ef.cert"
cubecert generate --seeds paper --out 'result\deep\paper.cert' --sums 'result\SUMS'
[ "$(cd result && sha256sum --strict -c SUMS)" = $'deep/ef.cert: OK\ndeep/paper.cert: OK' ]
[ "$(ls -A result)" = $'SUMS\ndeep' ]
wine "$programs/cubecert-check.exe" result/deep/ef.cert | grep '^VERIFIED'
[ "$(cubecert solve "R U2 F'" --half-turns)" = "F U2 R'" ]
shortest=$(cubecert solve --optimal "F2 B2 U D' R2 L2 U D' R")
wine "$programs/cubecert-shortest.exe" --word "$shortest" | grep '^VERIFIED diameter >= 11'
if wine "$programs/cubecert-shortest.exe" result/deep/ef.cert >report; then exit 1; fi
grep '^REJECTED: word 187 ' report && rm report

echo U >words
refused 'no certificate' cubecert import words --out WORDS
refused 'named twice' cubecert generate --out new --log NEW
echo earlier >log
cp "$programs/cubecert.exe" .
echo '@cubecert import words --out log >>log' >append.bat
refused 'already holds data' wine cmd /c append.bat
cubecert import words --out NUL

# A small collection, resumed, and an audit of it and of a spoiled copy.
receipts() { CUBECERT=cubecert.exe wine "$programs/cubecert-receipts.exe" "$@"; }
echo "39 25 batched R F B R' D B' U F' L F D' F' U' R' U" >cosets
receipts collect --bound 39 --cosets cosets --job 0 list
receipts collect --bound 39 --cosets cosets --job 0-1 list | grep '^1 of the 2 receipts'
[ ! -e list.work ]
receipts audit --bound 39 --cosets cosets --sample 2 list | grep '^VERIFIED 2 of the 2 '
sed 's/ 22 / 20 /' list >spoiled
if receipts audit --bound 39 --cosets cosets --job 0 spoiled >report; then exit 1; fi
grep '^REJECTED' report && rm report

# A proof is interrupted by Ctrl-C while its partial file is there, and then resumed.
mkdir proof
cp result/deep/ef.cert proof
prove=(prove --bound 37 --out proof)
interrupt() {
    until grep -qs 'length 22' report; do sleep 0.5; done
    find proof -name '*.partial' >partials
    printf '\003'
    sleep 5
}
if interrupt | script --quiet --return --command "wine cubecert.exe ${prove[*]} 2>report" /dev/null; then exit 1; fi
[ -s partials ]
[ -z "$(find proof -name '*.partial')" ]
cubecert "${prove[@]}" 2>&1 | tee report
grep -q 'job 0 (ef.cert): verified and kept' report
wine "$programs/cubecert-bound.exe" proof | cmp - "$project/certs/bounds/bound-37.txt"
rm -r "$PWD"
