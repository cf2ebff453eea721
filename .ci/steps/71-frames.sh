#!/usr/bin/env bash
# The search of frames must give back a sample of Royle's 17s, and all those found after him.
set -euo pipefail

declare -r data=../shared/data
if [[ ! -d $data ]]; then
    echo "skipped: $data is not there"
    exit 0
fi

puzzles=$(awk 'NR % 5000 == 0' "$data/royle17.txt" && cat "$data/seventeens-after-royle.txt")
forms=$("$MINCLUE" canon <<<"$puzzles" | grep -v '^#')
found=$("$MINCLUE" scan --clues 17 --fillings 1 <<<"$puzzles")
[[ $(wc -l <<<"$forms") == 16 ]]
for form in $forms; do
    grep -qxF "$form" <<<"$found" || { echo "missed $form"; exit 1; }
done
