#!/usr/bin/env bash
# Runs the regression on Royle's list of 17-clue puzzles, when the list is there.
set -euo pipefail

declare -r list=../shared/data/royle17.txt
if [[ ! -f $list ]]; then
    echo "skipped: $list is not there"
    exit 0
fi

# Every puzzle is examined; a twentieth of the grids get the quick search, and four the full one.
summary=$("$MINCLUE" regress "$list" --quick --part 1/20 --sample 4 --seed 1) || {
    echo "$summary"
    exit 1
}
echo "$summary"
grep -q '49151 proper, 49151 minimal, in 46294 inequivalent grids' <<<"$summary"
