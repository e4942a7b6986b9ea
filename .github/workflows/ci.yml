name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # The minimum supported version, so that CI proves it.
      - run: rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt && rustup override set 1.95.0
      - run: .ci/run
