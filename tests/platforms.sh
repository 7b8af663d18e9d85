#!/bin/bash
# Tests on other systems, each built in a folder under target/platforms. Needs Debian, root and a network.
set -euo pipefail
cd "$(dirname "$0")/.."
usage='usage: platforms.sh [PLATFORM...]      test these, or all: trixie testing
       platforms.sh --in SUITE COMMAND...  run a command in Debian trixie or testing, with Coq'
folders=$PWD/target/platforms

# Runs a command in a suite's folder, where this project and Rust are at their usual places.
# The mounts belong to that command alone, so removing a folder can never reach what they show.
inside() {
    # shellcheck disable=SC2016
    unshare --mount bash -ec '
        for place in /proc /dev /sys "${CARGO_HOME:-$HOME/.cargo}" "${RUSTUP_HOME:-$HOME/.rustup}" "$PWD"; do
            if [ -d "$place" ]; then mkdir -p "$0$place" && mount --rbind "$place" "$0$place"; fi
        done
        exec chroot "$0" env -C "$PWD" LC_ALL=C.UTF-8 "$@"' "$folders/$1" "${@:2}"
}

# usage: provide SUITE PACKAGE...
provide() {
    if [ ! -e "$folders/$1/finished" ]; then
        tests/need.sh debootstrap:debootstrap unshare:util-linux
        rm -rf "${folders:?}/$1" && mkdir -p "$folders"
        unshare --mount debootstrap --variant=minbase "$1" "$folders/$1"
        touch "$folders/$1/finished"
    fi
    if inside "$1" dpkg --status "${@:2}" >/dev/null 2>&1; then return; fi
    inside "$1" apt-get update -qq
    inside "$1" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${@:2}"
}

provide_coq() { provide "$1" coq libcoq-stdlib ocaml make gcc libc6-dev; }

test_coq() {
    provide_coq "$1"
    cargo test --locked --release --no-run
    inside "$1" coqc --version
    inside "$1" cargo test --offline --locked --release --test e2e -- --include-ignored --skip slow_ \
        coq:: extracted:: forgeries::
}

if [ "${1:-}" = --in ] && [ $# -gt 2 ]; then
    provide_coq "$2" >&2
    inside "${@:2}"
    exit
fi
if [ $# = 0 ]; then set -- trixie testing; fi
for platform in "$@"; do
    case $platform in
        trixie | testing) test_coq "$platform" ;;
        *) echo "$usage" >&2 && exit 2 ;;
    esac
done
