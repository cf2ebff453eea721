#!/usr/bin/env bash
# Runs the manual's `sh` blocks, and lints the workflow that calls these scripts.
set -euo pipefail

cargo test --workspace --test readme -- --ignored

if command -v micromamba >/dev/null; then
    "$(.ci/tool conda actionlint 1.7.12)" .github/workflows/*.yml
else
    echo "skipped: actionlint, which needs micromamba"
fi
