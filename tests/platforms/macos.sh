#!/bin/bash
# Runs the scripts, and the shell commands of the docs, with what Debian has to stand in for the tools of macOS.
set -euxo pipefail
project=$PWD
cd "$(mktemp -d)"

# BusyBox lacks GNU's options, as BSD does. This readlink lacks -f too, and there is no sha256sum.
mkdir bin
for tool in cat chmod cmp cp cut dirname echo env grep head mkdir mkfifo mktemp mv od paste rm sed sh sort sync tail tee \
    touch tr uname wc xargs; do
    ln -s "$(command -v busybox)" bin/$tool
done
ln -s "$(command -v original-awk)" bin/awk
# shellcheck disable=SC2016
printf '#!/bin/sh\ncase $1 in -*) exit 1 ;; esac\nexec /usr/bin/readlink "$1"\n' >bin/readlink
chmod +x bin/readlink
ln -s /usr/bin/{shasum,coqc,ocamlopt,gap,*-linux-gnu-as,*-linux-gnu-gcc,as,ld} bin
ln -s "$project"/target/release/cubecert{,-check,-bound,-shortest,-receipts} bin
ln -s "$project"/{coq,gap} coq/check.sh .
cp -R "$project/certs" .
mac() { env PATH="$PWD/bin" BASH_COMPAT=3.2 /bin/bash -e -o pipefail -c "$1"; }

hash=$(sha256sum <certs/ef.cert | cut -c 1-64)
mac './check.sh certs/ef.cert' | grep "^VERIFIED .* $hash\$"
mac 'cubecert hints --part edges | awk -f coq/scripts/edges.awk'
grep -q ' count := first391\.$' Share1.v
# The first file passes, and the second is no coset.
if mac 'coq/bound.sh certs/ef.cert - <certs/cubies.cert' >report; then exit 1; fi
grep -q "sha256 $hash\$" report
grep '^REJECTED: "-": its claim is not about a coset' report
mac 'cubecert export certs/cubies.cert --format gap >words.g; gap/check.sh --group cubies words.g' | grep '^VERIFIED'
mac 'cubecert-receipts collect --bound 40 --job 0 --coq --also 1 list'
[ "$(grep -c " () 22 $hash\$" list)" = 2 ]
mac 'cubecert-receipts audit --sample 1 --bound 40 list' | grep '^VERIFIED 1 of the 1 '
if mac 'head -c 100 list | coq/bound.sh --assume -' >report; then exit 1; fi
grep '^REJECTED: "-": line 2 is not' report
mac 'coq/shortest.sh --word "F2 B2 U R"' | grep '^VERIFIED diameter >= 6 '

# The docs' commands that use the shell or another tool, but for those that need parallel, Slurm or hours.
mkdir proof && cp certs/ef.cert proof
mac 'cubecert generate --optimal --coset "M2 E2 S2" --out pons.cert'
awk '/^```sh/ { on = 1; next } /^```/ { on = 0 } on && !/^ / && /[|>$(]/' "$project"/docs/*.md |
    grep -v -E 'parallel|submit|batches=|parts/|choose|cargo|coq_makefile' | sed 's/sha256sum/shasum -a 256/' >commands
[ "$(wc -l <commands)" -ge 7 ]
while read -r command; do mac "$command" </dev/null >/dev/null; done <commands
rm -r "$PWD"
