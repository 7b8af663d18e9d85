#!/bin/bash -p
# Runs cubecert-receipts with this project's coq/bound.sh, and builds it first if it is not installed.
set -euo pipefail
project=$(CDPATH='' cd -P -- "$(dirname -- "$0")/.." && pwd)
export CUBECERT_COQ=$project/coq/bound.sh

if command -v cubecert-receipts >/dev/null; then
    exec cubecert-receipts "$@"
fi
target=${CARGO_TARGET_DIR:-$project/target}
echo "building cubecert-receipts; \`cargo install --locked --path receipts\` installs it" >&2
if ! cargo build --quiet --locked --release --manifest-path "$project/receipts/Cargo.toml" --target-dir "$target" \
    </dev/null >&2; then
    echo "error: cubecert-receipts is not installed, and cargo did not build it" >&2
    exit 2
fi
exec "$target/release/cubecert-receipts" "$@"
