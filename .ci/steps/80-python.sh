#!/usr/bin/env bash
# Builds the wheel and tests it in a fresh virtual environment, lints all Python in the repository,
# and runs the notebook. The wheel is linked from the libraries that .ci/run has built.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

if ! python3 -m venv "$work/venv" >/dev/null 2>&1; then
    declare -a as_root=()
    [[ $EUID == 0 ]] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq -y python3 python3-venv
    python3 -m venv --clear "$work/venv"
fi
export PATH=$work/venv/bin:$PATH PIP_QUIET=1 PIP_DISABLE_PIP_VERSION_CHECK=1
export IPYTHONDIR=$work/ipython MPLCONFIGDIR=$work/matplotlib

pip install maturin==1.16.0
maturin build --release --locked --out "$work/dist" &
build=$!
pip install --no-compile mypy==2.5.0 ruff==0.17.8 pytest numpy matplotlib nbclient ipykernel
wait "$build"
pip install "$work"/dist/*-abi3-*.whl

ruff check --no-cache
ruff format --no-cache --check
mypy --cache-dir "$work/mypy"
(cd "$work" && python -m mypy.stubtest minclue._native)
python verifier/tests/test_verify.py
pytest --quiet -p no:cacheprovider
jupyter execute examples/fewest-clues.ipynb
