#!/bin/bash
# Runs the written strategy formula through other solvers, and checks the known counts on Royle's
# puzzles, on the patterns of Nishikawa and Toda, and SukakuExplainer's ratings.
set -euo pipefail

declare -r minclue=${MINCLUE:-target/release/minclue} data=${DATA:-../shared/data}
declare -r root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT

# expect WHAT EXPECTED ACTUAL
expect() {
    [[ $3 == "$2" ]] || { echo "strategies: $1: expected $2, got $3" >&2; exit 1; }
    echo "strategies: $1: $3"
}
count() { grep -c "$1" || true; }

if ! command -v cadical >/dev/null || ! command -v minizinc >/dev/null; then
    apt-get update -qq && apt-get install -qq -y cadical minizinc
fi
for case in '*.....*..*.....* 0' '*....*....*..... 1'; do
    declare pattern=${case% *}
    declare -i refuted=${case#* }
    "$minclue" encode strategies "$pattern" >"$root/model.cnf"
    "$minclue" encode strategies --format minizinc "$pattern" >"$root/model.mzn"
    { cadical -q "$root/model.cnf" || true; } >"$root/cadical.txt"
    minizinc --solver gecode "$root/model.mzn" >"$root/minizinc.txt"
    expect "cadical answers" 1 "$(count '^s .*SATISFIABLE' <"$root/cadical.txt")"
    expect "cadical refutes $pattern" "$refuted" "$(count UNSATISFIABLE <"$root/cadical.txt")"
    expect "minizinc refutes $pattern" "$refuted" "$(count UNSATISFIABLE <"$root/minizinc.txt")"
done

if [[ ! -d $data ]]; then
    echo "skipped: the known counts, since $data is not there"
    exit 0
fi

for case in ns:0 hs:17233 ns,hs:21905 ns,lc:24 hs,lc:27825 ns,hs,lc:37373; do
    "$minclue" explain --brief --strategies "${case%:*}" "$data/royle17.txt" >"$root/paths.txt"
    expect "Royle's puzzles solved by ${case%:*}" "${case#*:}" "$(count ': solved' <"$root/paths.txt")"
done

for list in rated rated-rare; do
    "$minclue" rate "$data/$list.txt" |
        awk '/^#/ { print substr($2, 1, 81), ($3 == "rated" ? $4 : $3 == "past" ? "-" : "?") }' >"$root/ratings.txt"
    expect "lines of $list.txt that rate differs from" 0 \
        "$({ diff "$root/ratings.txt" "$data/$list.txt" || true; } | count '^>')"
done

# Brute force: a pattern is solvable if it is so in one of the 288 grids, or of the 12 up to labels.
"$minclue" solve --all 1234............ | grep -v '^#' >"$root/grids.txt"
for case in r2c3:0 r2c4:704; do
    declare patterns=$data/patterns/${case%:*}.txt
    "$minclue" generate --method sat "$patterns" | awk '/: found/ { print $2 }' | sort >"$root/sat.txt"
    awk 'NR == FNR { grids[$0]; next }
         { for (grid in grids) {
               puzzle = ""
               for (i = 1; i <= 16; i++) puzzle = puzzle (substr($0, i, 1) == "*" ? substr(grid, i, 1) : ".")
               print puzzle
         } }' "$root/grids.txt" "$patterns" | "$minclue" explain --brief |
        awk '/: solved/ { gsub(/[1-4]/, "*", $2); print $2 }' | sort -u | cmp - "$root/sat.txt"
    expect "solvable patterns in ${case%:*}" "${case#*:}" "$(count . <"$root/sat.txt")"
done

# Numbers 28 and 97 have no proper puzzle at all.
"$minclue" generate --seed 1 --timeout 120 "$data/patterns/rand100.txt" >"$root/generated.txt"
expect "impossible patterns in rand100" "28 97" \
    "$(grep '^#' "$root/generated.txt" | grep -n impossible | cut -d: -f1 | xargs)"
expect "proper puzzles for rand100" 98 \
    "$("$minclue" solve --count "$root/generated.txt" | count ': 1 solution$')"
