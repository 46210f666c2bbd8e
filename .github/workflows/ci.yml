# Runs the checks on each change. On a tag such as v0.2.0 it also builds the zips and attaches them to a draft release.
# actionlint passes this file, but it has not run on GitHub.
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
  check:
    runs-on: ubuntu-latest
    # Debian 12 and root, which the scripts expect.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Add Clippy and rustfmt
        run: rustup component add clippy rustfmt
      - name: Run the checks
        run: bash .ci/run
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: |
          source scripts/lib/windows.sh
          [[ $GITHUB_REF_NAME == "v$(package_version)" ]] || die "Cargo.toml has version $(package_version)"
      - name: Build and test the zips
        if: github.ref_type == 'tag'
        run: FRN="$PWD/target/debug/frn" scripts/release
      - uses: actions/upload-artifact@v4
        if: github.ref_type == 'tag'
        with:
          name: release
          path: |
            dist/*.zip
            dist/SHA256SUMS.txt
          if-no-files-found: error

  # Only this job may write to the repository, and it runs none of the project's code.
  publish:
    if: github.ref_type == 'tag'
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - name: Attach the zips to a draft release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*.zip SHA256SUMS.txt
