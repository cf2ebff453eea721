#!/usr/bin/env bash
# Verifies the example certificate. 80-python.sh tests the second verifier of format 2.
set -euo pipefail

verdict=$("$MINCLUE" verify examples/familiar-17)
grep 'valid: every puzzle with at most 17 clues .* contains one of the 29 below' <<<"$verdict"
