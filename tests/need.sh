#!/bin/bash
# usage: need.sh PROGRAM:PACKAGE[,PACKAGE]...
# Installs each missing program on Debian and its relatives. Elsewhere it names them, and fails.
set -euo pipefail

programs=()
packages=()
for pair in "$@"; do
    if ! command -v "${pair%%:*}" >/dev/null; then
        programs+=("${pair%%:*}")
        IFS=, read -r -a more <<<"${pair#*:}"
        packages+=("${more[@]}")
    fi
done
if [ ${#programs[@]} = 0 ]; then exit 0; fi
if ! command -v apt-get >/dev/null; then
    echo "error: install ${programs[*]} first (Debian calls the packages ${packages[*]})" >&2
    exit 2
fi

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
echo "installing ${packages[*]}" >&2
as_root apt-get update -qq
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
