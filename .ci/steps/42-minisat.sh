#!/usr/bin/env bash
# MiniSat as --solver: it has its own way of answering.
set -euo pipefail

if ! command -v minisat >/dev/null; then
    declare -a as_root=()
    [[ $EUID == 0 ]] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq -y minisat
fi

# One solution, none and twelve.
declare -ra puzzles=(
    ...8.1..........435............7.8........1...2..3....6......75..34........2..6..
    12.....3.......4
    1234............
)
expected=$("$MINCLUE" solve --all "${puzzles[@]}" | sort)
# Under `env` it is not known by its name, only by its output.
for solver in minisat 'minisat -verb=0' 'env minisat'; do
    found=$("$MINCLUE" solve --all --solver "$solver" "${puzzles[@]}" | sort)
    [[ $found == "$expected" ]] || { echo "--solver '$solver' gives other solutions" >&2 && exit 1; }
done
