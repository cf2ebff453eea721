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

if git cat-file -e "$release^{commit}" 2>/dev/null; then
    "$(.ci/tool crates cargo-semver-checks 0.51.0)" semver-checks --workspace --exclude minclue-{benchmarks,python} \
        --default-features --baseline-rev "$release" --release-type minor
else
    echo "skipped: the API is not compared, since this clone lacks the commit $release"
fi
