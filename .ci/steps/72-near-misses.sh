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
    } seen[least, fullest]++ < most'
}

# The lines whose box counts, in some order of bands and stacks, the plan $1 lists.
in_share() {
    awk 'NR == FNR { share[$1]; next } {
        for (box = 0; box < 9; box++) counts[box] = 0
        for (cell = 0; cell < 81; cell++)
            counts[int(cell / 27) * 3 + int(cell % 9 / 3)] += substr($1, cell + 1, 1) != "."
        split("012 021 102 120 201 210", orders)
        for (bands in orders) for (stacks in orders) {
            line = ""
            for (box = 0; box < 9; box++)
                line = line counts[3 * substr(orders[bands], int(box / 3) + 1, 1) + substr(orders[stacks], box % 3 + 1, 1)]
            if (line in share) { print; next }
        }
    }' <(grep -oE '"[0-9]{9}"' "$1" | tr -d '"') -
}

# A board with the rows of each band in the order that sorts the grid's, as near misses are written.
sorted() {
    local row
    for row in {0..8}; do
        echo "$((row / 3))${2:9*row:9} ${1:9*row:9}"
    done | LC_ALL=C sort | cut -d' ' -f2 | tr -d '\n'
}

lines=$(sample 5 <"$data/near-misses.txt")
found=$(cut -d' ' -f2 <<<"$lines" | "$MINCLUE" scan --near-misses --fillings 1)
while read -r puzzle grid; do
    line="# near miss: $(sorted "$puzzle" "$grid") $(sorted "$grid" "$grid")"
    grep -qxF "$line" <<<"$found" || { echo "scan missed $puzzle $grid"; exit 1; }
done <<<"$lines"
echo "scan found all $(wc -l <<<"$lines")"

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
"$MINCLUE" campaign init "$work/any" --frames --sample 1
lines=$(in_share "$work/any/plan.json" <"$data/near-misses.txt" | sample 1)
cut -d' ' -f2 <<<"$lines" | "$MINCLUE" campaign init "$work/known" --frames --grids -
"$MINCLUE" campaign run "$work/known"
verdict=$("$MINCLUE" campaign verify "$work/known" --known "$data/royle17.txt") || { echo "$verdict"; exit 1; }
echo "$verdict"
due=$(sed -n 's/^# known near misses: \([0-9]*\) due.*/\1/p' <<<"$verdict")
((due >= $(wc -l <<<"$lines")))
