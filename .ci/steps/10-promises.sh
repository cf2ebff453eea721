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
declare -r target=${CARGO_TARGET_DIR:-$PWD/target}/api

# Left to itself, cargo-semver-checks builds the dependencies anew for each crate, which takes ten times as long.
# Each revision comes as an archive. Its files are made new, or Cargo would take the other's for them.
describe() {
    mkdir "$work/$1" "$work/$1-source"
    tar -xm -C "$work/$1-source"
    # The vector layer promises only what minclue-checker exports too.
    RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS="-Z unstable-options --output-format json --document-private-items --document-hidden-items --cap-lints allow" \
        cargo doc --quiet --locked --no-deps --lib --workspace --exclude=minclue-{benchmarks,python,simd} \
        --manifest-path "$work/$1-source/Cargo.toml" --target-dir "$target"
    mv "$target"/doc/minclue*.json "$work/$1"
}
git archive "$release" | describe released
git ls-files -z --cached --others --exclude-standard | tar -c --null -T - | describe current

checker=$(.ci/tool crates cargo-semver-checks 0.51.0)
for released in "$work"/released/*.json; do
    echo "the API of $(basename "$released" .json)"
    "$checker" semver-checks --baseline-rustdoc "$released" --current-rustdoc "$work/current/${released##*/}" --release-type minor
done
