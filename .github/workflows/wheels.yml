# Builds the wheels, with the settings under [tool.cibuildwheel] in pyproject.toml. A tag also publishes them.
name: wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  source:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - if: github.ref_type == 'tag'
        run: sh scripts/check-version.sh "$GITHUB_REF_NAME"
      - run: sh scripts/need.sh gfortran
      - run: pipx run build --sdist
      - name: Record the outputs that every wheel must give
        run: |
          python -m pip install dist/*.tar.gz
          python scripts/platforms/exercise.py record reference
      - uses: actions/upload-artifact@v6
        with:
          name: dist-source
          path: dist
      - uses: actions/upload-artifact@v6
        with:
          name: reference
          path: reference

  wheels:
    needs: source
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/download-artifact@v6
        with:
          name: dist-source
          path: dist
      - uses: actions/download-artifact@v6
        with:
          name: reference
          path: reference
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: tar -xzf dist/*.tar.gz --strip-components=1
      - run: sh scripts/need.sh gfortran
      - run: python -m pip install "cibuildwheel~=4.3"
      - run: python -m cibuildwheel --output-dir wheelhouse
      - run: python scripts/platforms/inspect_wheel.py wheelhouse/*.whl
      - uses: actions/upload-artifact@v6
        with:
          name: dist-${{ matrix.os }}
          path: wheelhouse

  publish:
    if: github.event_name == 'push'
    needs: wheels
    runs-on: ubuntu-latest
    environment: pypi
    permissions:
      id-token: write # The index trusts this workflow, so no password is stored.
    steps:
      - uses: actions/download-artifact@v6
        with:
          pattern: dist-*
          merge-multiple: true
          path: dist
      - uses: pypa/gh-action-pypi-publish@release/v1
