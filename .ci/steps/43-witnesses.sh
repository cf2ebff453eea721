#!/usr/bin/env bash
# Verifies the example certificate, and lints and tests the second verifier of format 2.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

if ! python3 -m venv "$work/venv" >/dev/null 2>&1; then
    declare -a as_root=()
    [[ $EUID == 0 ]] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq -y python3 python3-venv
    python3 -m venv --clear "$work/venv"
fi
PATH=$work/venv/bin:$PATH
pip install --quiet --disable-pip-version-check mypy==2.5.0 ruff==0.17.8

ruff check --no-cache verifier
ruff format --no-cache --check verifier
mypy --strict --cache-dir "$work/cache" verifier/verify.py
python verifier/tests/test_verify.py

verdict=$("$MINCLUE" verify examples/familiar-17)
grep 'valid: every puzzle with at most 17 clues .* contains one of the 29 below' <<<"$verdict"
