name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      # The check of compatibility builds the last release from the history.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: .ci/run

  native:
    strategy:
      fail-fast: false
      matrix:
        # The command may need a glibc as new as the one that it was linked on, so Linux builds use an older Ubuntu.
        os: [ubuntu-22.04, ubuntu-22.04-arm, windows-latest, windows-11-arm, macos-15-intel, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet test
      - run: ./pack artifacts native
      - name: Run the command's tests on the native build
        run: |
          tar -xzf artifacts/*.tar.gz
          RESHAPE_COMMAND=$(echo "$PWD"/reshape-*/reshape*) dotnet test tests/Reshape.Tests --no-build \
            --filter 'CommandCaseTests|ClosedPipeTests|ShellTests'
      - uses: actions/upload-artifact@v4
        with:
          name: native-${{ matrix.os }}
          path: artifacts

  # Gathers every package and archive of a release into one artifact. It publishes nothing.
  release:
    needs: [ci, native]
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/download-artifact@v4
        with:
          pattern: native-*
          merge-multiple: true
          path: artifacts
      - run: ./pack artifacts portable
      - run: .ci/from-release artifacts
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: artifacts
