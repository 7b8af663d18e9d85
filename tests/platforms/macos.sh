#!/bin/bash
# Runs the scripts, and the shell commands of the docs, with what Debian has to stand in for the tools of macOS.
set -euxo pipefail
project=$PWD
cd "$(mktemp -d)"

# BusyBox lacks GNU's options, as BSD does. This readlink lacks -f too, and there is no sha256sum.
mkdir bin
for tool in cat cmp cp cut dirname env grep mkdir mktemp mv rm sed sh tail tee tr uname wc; do
    ln -s "$(command -v busybox)" bin/$tool
done
ln -s "$(command -v original-awk)" bin/awk
# shellcheck disable=SC2016
printf '#!/bin/sh\ncase $1 in -*) exit 1 ;; esac\nexec /usr/bin/readlink "$1"\n' >bin/readlink
chmod +x bin/readlink
ln -s /usr/bin/{shasum,coqc,ocamlopt,gap,*-linux-gnu-as,*-linux-gnu-gcc,as,ld} "$project"/target/release/cubecert{,-check} bin
ln -s "$project"/{coq,gap,certs} coq/check.sh .
mac() { env PATH="$PWD/bin" BASH_COMPAT=3.2 /bin/bash -e -o pipefail -c "$1"; }

hash=$(sha256sum <certs/ef.cert | cut -c 1-64)
mac './check.sh certs/ef.cert' | grep "^VERIFIED .* $hash\$"
# The first file passes, and the second is no coset.
if mac 'coq/bound.sh certs/ef.cert - <certs/cubies.cert' >report; then exit 1; fi
grep -q "sha256 $hash\$" report
grep '^REJECTED: "-": its claim is not about a coset' report
mac 'cubecert export certs/cubies.cert --format gap >words.g; gap/check.sh --group cubies words.g' | grep '^VERIFIED'
mac "$(sed -n '/^## Confirm/,/^Without/{/^(cd\|^cubecert/p}' "$project/docs/publish.md" | sed 's/sha256sum/shasum -a 256/')" |
    grep '^VERIFIED'
rm -r "$PWD"
