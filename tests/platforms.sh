#!/bin/bash
# Tests on other systems, each built in a folder under target/platforms. Needs Debian, root and a network.
set -euo pipefail
cd "$(dirname "$0")/.."
usage='usage: platforms.sh [PLATFORM...]      test these, or all: minimum trixie testing arm windows macos powershell
       platforms.sh --in SUITE COMMAND...  run a command in Debian trixie or testing, with Coq'
platforms='minimum trixie testing arm windows macos powershell'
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

# A platform's own run ends with this status if its system cannot be had.
not_available=3

# usage: provide SUITE PACKAGE...
provide() {
    tests/platforms.sh --install "$@" || exit $not_available
}

install() {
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
        coq:: extracted:: forgeries:: lower_bound::
    inside "$1" cargo test --offline --locked --release --test e2e -- --ignored project_file passes_each_kind
}

# Debian's Rust, which comes with the sources of its standard library, and so can build for any target.
provide_rust() {
    provide trixie rustc-web cargo-web rust-web-src rust-web-clippy gcc libc6-dev "$@"
    if [ "$folders/vendor" -nt Cargo.lock ]; then return; fi
    rm -rf "${folders:?}/vendor"
    cargo vendor --quiet --locked --versioned-dirs "$folders/vendor" >/dev/null
    cp -R -n "$folders"/trixie/usr/src/rustc-*/library/vendor/* "$folders/vendor/"
}

# usage: cross TARGET COMMAND ARGUMENT...
cross() {
    local options=(--offline --locked --target "$1" --config 'source.crates-io.replace-with="vendored"'
        --config "source.vendored.directory=\"$folders/vendor\"")
    if [[ $1 != *linux* ]]; then options+=(-Zbuild-std); fi
    inside trixie env PATH=/usr/bin CARGO_HOME="$folders/cargo" RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR="$folders/build" \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 cargo "$2" "${options[@]}" "${@:3}"
}

lint() { cross "$1" clippy --all-targets -- -D warnings; }

test_arm() {
    local target=aarch64-unknown-linux-gnu
    provide trixie dpkg
    inside trixie dpkg --add-architecture arm64
    provide_rust libstd-rust-web-dev:arm64 gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
    lint $target
    cross $target test --release -p cubecert --lib model::
    cross $target build --release
    cargo build --locked --release
    inside trixie tests/platforms/arm.sh "$folders/build/$target/release"
}

test_windows() {
    local target=x86_64-pc-windows-gnu object
    provide_rust gcc-mingw-w64-x86-64 wine wine64
    lint $target
    # Cargo builds the standard library, but not these two objects that the linker wants.
    for object in rsbegin rsend; do
        inside trixie env PATH=/usr/bin RUSTC_BOOTSTRAP=1 bash -c "mkdir -p /usr/lib/rustlib/$target/lib &&
            rustc --target $target --emit obj -o /usr/lib/rustlib/$target/lib/$object.o \
                /usr/src/rustc-*/library/rtstartup/$object.rs"
    done
    cross $target build --release
    inside trixie tests/platforms/windows.sh "$folders/build/$target/release"
}

test_macos() {
    provide_rust coq libcoq-stdlib ocaml gap-core busybox original-awk libdigest-sha-perl
    lint aarch64-apple-darwin
    cargo build --locked --release
    inside trixie tests/platforms/macos.sh
}

test_powershell() {
    if ! command -v pwsh >/dev/null; then
        echo "error: install pwsh first (conda-forge calls it powershell)" >&2
        exit $not_available
    fi
    tests/platforms/powershell.sh
}

test_minimum() {
    local version rust=$folders/minimum
    version=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
    if [ ! -x "$rust/bin/cargo" ]; then
        micromamba create --quiet --yes --prefix "$rust" --channel conda-forge "rust=$version" || exit $not_available
    fi
    PATH=$rust/bin:$PATH cargo check --locked --all-targets --target-dir "$rust/target"
}

test_trixie() { test_coq trixie; }
test_testing() { test_coq testing; }

# Each runs as a process of its own, so that its first failure ends it and no other.
test_each() {
    local platform status outcome table='' has_failed='' has_passed=''
    for platform in "$@"; do
        if [[ " $platforms " != *" $platform "* ]]; then
            echo "$usage" >&2
            exit 2
        fi
    done
    for platform in "$@"; do
        status=0
        tests/platforms.sh --test "$platform" || status=$?
        case $status in
            0) outcome=passed has_passed=yes ;;
            "$not_available") outcome='not available' ;;
            *) outcome=failed has_failed=yes ;;
        esac
        table+="$platform: $outcome"$'\n'
    done
    printf '\n%s' "$table"
    if [ -n "$has_failed" ]; then exit 1; fi
    if [ -z "$has_passed" ]; then exit 2; fi
}

case ${1:-} in
    --install) install "${@:2}" ;;
    --test) "test_$2" ;;
    --in)
        provide_coq "${2:?$usage}" >&2
        inside "$2" "${3:?$usage}" "${@:4}"
        ;;
    *)
        # shellcheck disable=SC2068
        test_each ${@:-$platforms}
        ;;
esac
