#!/bin/bash
# Installs what the regular tests need, and runs them all. Arguments go to the test programs.
set -euo pipefail
cd "$(dirname "$0")/.."

tests/need.sh gap:gap-core parallel:parallel coqc:coq,libcoq-stdlib ocamlopt:ocaml make:make strace:strace \
    unshare:util-linux node:nodejs npm:npm chromium:chromium chromedriver:chromium-driver \
    pdflatex:texlive-latex-base pdftotext:poppler-utils git:git
npm ci --prefix web --silent
cargo test --locked --release --no-fail-fast -- --include-ignored --skip slow_ "$@"
cargo test --locked --profile unchecked --no-fail-fast -p cubecert-check -p cubecert-bound --lib --test quick \
    --test whole_sets -- --skip larger_ "$@"
cargo test --locked --profile unchecked --no-fail-fast -p cubecert-shortest -- --skip larger_ "$@"
npm test --prefix web --silent
