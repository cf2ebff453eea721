#!/usr/bin/env bash
# The search of frames must give back a sample of Royle's 17s, and all those found after him,
# and its near misses must not depend on its filters.
set -euo pipefail

cargo test --workspace --lib -- --ignored tests::whole_frames

declare -r data=../shared/data
if [[ ! -d $data ]]; then
    echo "skipped: $data is not there"
    exit 0
fi

puzzles=$(awk 'NR % 5000 == 0' "$data/royle17.txt" && cat "$data/seventeens-after-royle.txt")
forms=$("$MINCLUE" canon <<<"$puzzles" | grep -v '^#')
# Without near misses, so few grids would be left to the search of one grid.
found=$("$MINCLUE" scan --clues 17 --fillings 1 --near-misses <<<"$puzzles")
[[ $(wc -l <<<"$forms") == 16 ]]
for form in $forms; do
    grep -qxF "$form" <<<"$found" || { echo "missed $form"; exit 1; }
done
