#!/bin/bash
# Checks the engines against each other on Royle's grids and against SAT under X and DG rules, and
# the unavoidable sets and the puzzles of 18 to 20 clues against known counts.
set -euo pipefail

declare -r minclue=$(realpath "${MINCLUE:-target/release/minclue}")
declare -r data=${DATA:-../shared/data} root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT

fail() { echo "engines: $*" >&2; exit 1; }

# Runs `check` with the given arguments on every engine, and leaves the puzzles in $root/bands.
agree() {
    local engine
    for engine in bands cliques disjoint; do
        "$minclue" check "$@" --engine "$engine" >"$root/$engine"
        cmp "$root/bands" "$root/$engine" || fail "$engine disagrees with bands on $*"
    done
}

declare rules grid
for rules in x dg; do
    grid=$("$minclue" grids --random 1 --size 6 --rules "$rules" --seed 1)
    declare -i clues=$("$minclue" fewest "$grid" --rules "$rules" | tail -n 1 | tr -cd 1-9 | wc -c)
    agree "$grid" --rules "$rules" --clues "$clues"
    "$minclue" certify "$grid" --rules "$rules" --clues "$clues" --out "$root/$rules" >/dev/null
done

# Knuth, The Art of Computer Programming, 7.2.2.1, exercise 55.
declare -r figure_10=123456789456789123789123456234567891567891234891234567345678912678912345912345678
declare -r most_symmetric=123456789456789123789123456231564897564897231897231564312645978645978312978312645
has() {
    "$minclue" check "$1" --clues "$2" >"$root/list"
    (($(grep -cv '^#' "$root/list") == $3)) || fail "$1 does not have $3 puzzles of $2 clues"
}
has "$figure_10" 18 189
has "$most_symmetric" 19 0
has "$most_symmetric" 20 648
"$minclue" fewest "$most_symmetric" >"$root/fewest"
grep -q 'needs 20 clues' "$root/fewest" || fail "fewest does not give 20 for $most_symmetric"

if [[ -d $data ]]; then
    awk 'NR % 5000 == 1' "$data/royle17.txt" | tr 0 . >"$root/royle.txt"
    agree "$root/royle.txt" --clues 17
    (($(grep -cxFf "$root/royle.txt" "$root/bands") == 10)) || fail "one of Royle's puzzles was missed"
    (($("$minclue" solve "$root/royle.txt" | head -n 3 | "$minclue" fewest | grep -c 'needs 17 clues') == 3)) ||
        fail "fewest does not give 17 for Royle's grids"
    (($(head -n 100 "$data/random-grids.txt" | "$minclue" sets | grep -c '^{') == 27789)) ||
        fail "100 random grids do not have 27,789 minimal sets of at most 12 cells"
    echo "engines: all agree on 10 of Royle's grids"
fi
