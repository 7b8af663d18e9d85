#!/bin/bash
# usage: arm.sh FOLDER
# Runs the programs that were built for ARM into FOLDER, under qemu.
set -euxo pipefail
programs=$1 project=$PWD
cd "$(mktemp -d)"
arm() { qemu-aarch64 "$programs/$1" "${@:2}"; }

arm cubecert bench --once --max-length 8 2>report || grep 'timing vector' report
arm cubecert generate --out ef.cert
cmp ef.cert "$project/certs/ef.cert"
arm cubecert-check ef.cert | grep '^VERIFIED'
shortest=$(arm cubecert solve --optimal "F2 B2 U D' R2 L2 U D' R")
[ "$shortest" = "$("$project/target/release/cubecert" solve --optimal "F2 B2 U D' R2 L2 U D' R")" ]
arm cubecert-shortest --word "$shortest" | grep '^VERIFIED diameter >= 11'

probes=(generate --coset "R F B R' D B' U F' L F D' F' U' R' U" --max-length 25)
for method in '' --batched; do
    arm cubecert "${probes[@]}" $method --out arm.cert
    "$project/target/release/cubecert" "${probes[@]}" $method --out x86.cert
    cmp arm.cert x86.cert
done
rm -r "$PWD"
