#!/usr/bin/env bash
# Gives our formulas to other people's solvers: CaDiCaL and MiniZinc.
set -euo pipefail

if ! command -v cadical >/dev/null || ! command -v minizinc >/dev/null; then
    declare -a as_root=()
    [[ $EUID == 0 ]] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq -y cadical minizinc
fi

declare -r proper=...8.1..........435............7.8........1...2..3....6......75..34........2..6..
declare -r improper=${proper/8/.}
declare -r four=1234341221434321
declare -r six=412536653142326415145623261354534261
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# expect sat|unsat ARGS...: what both solvers must say about `minclue encode ARGS...`.
expect() {
    local -r expected=$1
    local -i status=0
    shift
    "$MINCLUE" encode "$@" >"$work/formula.cnf"
    cadical -q "$work/formula.cnf" >/dev/null || status=$?
    "$MINCLUE" encode "$@" --format minizinc >"$work/model.mzn"
    minizinc --solver gecode "$work/model.mzn" >"$work/answer" 2>"$work/log" || cat "$work/log"
    case $expected in
    sat) ((status == 10)) && grep -qx -- ---------- "$work/answer" ;;
    unsat) ((status == 20)) && grep -q UNSATISFIABLE "$work/answer" ;;
    esac || { echo "encode $* is not $expected" >&2 && return 1; }
}

expect sat solutions "$proper"
diff <(head -n 1 "$work/answer") <("$MINCLUE" solve "$proper")
expect unsat uniqueness "$proper"
expect sat uniqueness "$improper"
expect sat uniqueness --rules x 1234............
expect unsat clues "$four" --clues 3
expect sat clues "$four" --clues 4

diff <("$MINCLUE" solve --solver cadical "$proper") <("$MINCLUE" solve "$proper")
"$MINCLUE" certify --solver 'cadical -q' --clues 8 --out "$work/certificates" "$six"
"$MINCLUE" certify --sample 1 --seed 1 --clues 15 --out "$work/certificates"
"$MINCLUE" verify "$work"/certificates/*
