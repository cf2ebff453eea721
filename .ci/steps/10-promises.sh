#!/usr/bin/env bash
# The public API of the last release, the licences of the dependencies, and a library without clap.
set -euo pipefail

declare -r release=aca3798

"$(.ci/tool conda cargo-deny 0.19.0)" --locked check licenses

if cargo tree --locked -p minclue --no-default-features --edges normal --prefix none | grep -E '^(clap|indicatif)'; then
    echo "the library depends on those without its default features" >&2
    exit 1
fi
cargo clippy --locked -p minclue --no-default-features -- -D warnings

if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
    echo "skipped: the API is not compared, since this clone lacks the commit $release"
    exit 0
fi

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}

# Left to itself, cargo-semver-checks builds the dependencies anew for each crate, which takes ten times as long.
describe() {
    RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS="-Z unstable-options --output-format json --document-private-items --document-hidden-items --cap-lints allow" \
        cargo doc --quiet --locked --no-deps --lib --workspace --exclude=minclue-{benchmarks,python} \
        --manifest-path "$1/Cargo.toml" --target-dir "$CARGO_TARGET_DIR/api"
    mkdir "$2"
    mv "$CARGO_TARGET_DIR"/api/doc/minclue*.json "$2"
}
git archive --prefix=source/ "$release" | tar -x -C "$work"
describe "$work/source" "$work/released"
describe . "$work/current"

checker=$(.ci/tool crates cargo-semver-checks 0.51.0)
for released in "$work"/released/*.json; do
    echo "the API of $(basename "$released" .json)"
    "$checker" semver-checks --baseline-rustdoc "$released" --current-rustdoc "$work/current/${released##*/}" --release-type minor
done
