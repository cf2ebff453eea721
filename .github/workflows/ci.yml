name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    strategy:
      fail-fast: false
      matrix:
        script: [run, install-check, arm-check]
    runs-on: ubuntu-latest
    # The scripts install Debian packages, as root.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # The public API is compared with an earlier commit's.
          fetch-depth: 0
      - uses: mamba-org/setup-micromamba@v2
      - run: git config --global --add safe.directory '*'
      - run: apt-get update -qq && apt-get install -qq -y python3-venv
      - run: .ci/${{ matrix.script }}
