#!/usr/bin/env bash
# Known near misses of every split by bands must come back, from `scan` and from a campaign.
set -euo pipefail

declare -r data=../shared/data
if [[ ! -f $data/near-misses.txt || ! -f $data/royle17.txt ]]; then
    echo "skipped: $data does not have near-misses.txt and royle17.txt"
    exit 0
fi

# The first $1 lines of each split.
sample() {
    awk -v most="$1" '{
        least = 27; fullest = 0
        for (band = 0; band < 3; band++) {
            cells = substr($1, 27 * band + 1, 27)
            clues = gsub(/[1-9]/, "", cells)
            if (clues < least) least = clues
            if (clues > fullest) fullest = clues
        }
    } seen[least, fullest]++ < most' "$data/near-misses.txt"
}

# A board with the rows of each band in the order that sorts the grid's, as near misses are written.
sorted() {
    local row
    for row in {0..8}; do
        echo "$((row / 3))${2:9*row:9} ${1:9*row:9}"
    done | LC_ALL=C sort | cut -d' ' -f2 | tr -d '\n'
}

lines=$(sample 5)
found=$(cut -d' ' -f2 <<<"$lines" | "$MINCLUE" scan --near-misses --fillings 1)
while read -r puzzle grid; do
    line="# near miss: $(sorted "$puzzle" "$grid") $(sorted "$grid" "$grid")"
    grep -qxF "$line" <<<"$found" || { echo "scan missed $puzzle $grid"; exit 1; }
done <<<"$lines"
echo "scan found all $(wc -l <<<"$lines")"

# Some of these lie outside the share, but each split must have one in it.
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
sample 2 | cut -d' ' -f2 | "$MINCLUE" campaign init "$work/known" --frames --grids -
"$MINCLUE" campaign run "$work/known"
verdict=$("$MINCLUE" campaign verify "$work/known" --known "$data/royle17.txt") || { echo "$verdict"; exit 1; }
echo "$verdict"
due=$(sed -n 's/^# known near misses: \([0-9]*\) due.*/\1/p' <<<"$verdict")
((due >= $(sample 1 | wc -l)))
