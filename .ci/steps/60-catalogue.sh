#!/bin/bash
# Checks a band of the catalogue as a list, a campaign on a full disk, and minlex forms against
# the known figures for Royle's puzzles.
set -euo pipefail

declare -r minclue=$(realpath "${MINCLUE:-target/release/minclue}")
declare -r royle=${ROYLE:-../shared/data/royle17.txt} root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT

fail() { echo "catalogue: $*" >&2; exit 1; }

"$minclue" grids --catalogue --band 1 --count
"$minclue" grids --catalogue --band 1 | "$minclue" canon --check

# Run in a mount namespace of its own, so that the small disk goes away with it.
full_disk() {
    local -r minclue=$1 disk=$2
    mount -t tmpfs -o size=1m tmpfs "$disk"
    "$minclue" campaign init "$disk/c" --catalogue --size 6 --clues 8 --unit-size 5
    "$minclue" campaign run "$disk/c" --unit 0
    cat /dev/zero >"$disk/filler" 2>/dev/null || true
    local -i status=0
    "$minclue" campaign run "$disk/c" 2>"$disk.errors" || status=$?
    ((status == 2)) && grep 'No space left' "$disk.errors" || return 1
    "$minclue" campaign status "$disk/c" | grep ' 1 of 10 units'
    rm "$disk/filler"
    "$minclue" campaign run "$disk/c"
    "$minclue" campaign results "$disk/c" >"$disk.results"
}
mkdir "$root/disk"
if unshare --mount mount -t tmpfs tmpfs "$root/disk" 2>/dev/null; then
    export -f full_disk
    unshare --mount bash -eo pipefail -c 'full_disk "$@"' bash "$minclue" "$root/disk"
    "$minclue" grids --catalogue --size 6 | "$minclue" check --clues 8 | cmp - "$root/disk.results"
else
    echo "catalogue: no full-disk test, since a small disk cannot be mounted here"
fi

if [[ -f $royle ]]; then
    # Each pair is a number of puzzles, and how many grids have that many.
    declare -r expected='1:44127 2:1778 3:252 4:83 5:17 6:21 7:6 8:4 9:1 11:1 12:1 14:1 20:1 29:1'
    "$minclue" solve "$royle" | grep -v '^#' >"$root/solutions.txt"
    declare -r histogram=$("$minclue" canon "$root/solutions.txt" | sort | uniq -c |
        awk '{ print $1 }' | sort -n | uniq -c | awk '{ print $2 ":" $1 }' | xargs)
    [[ $histogram == "$expected" ]] || fail "grids by number of puzzles: $histogram"
    (($("$minclue" canon --unique "$root/solutions.txt" | wc -l) == 46294)) || fail "not 46,294 grids"
    (($("$minclue" canon --unique "$royle" | wc -l) == 49151)) || fail "not 49,151 puzzles"
    echo "catalogue: Royle's 49,151 puzzles lie in 46,294 grids, with the known histogram"
fi
