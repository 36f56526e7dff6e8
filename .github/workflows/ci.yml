name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # Debian, since that is what .ci/run installs packages for. The sandbox's tests need to make namespaces.
    container:
      image: node:20-bookworm
      options: --privileged
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update -qq && apt-get install -y -qq python3-venv python3-dev
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run ${{ github.event_name == 'schedule' && '--all' || '' }}

  # Users get the newest versions, and not those of constraints.txt. This finds a release that breaks swarm.
  newest:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3"]
    container:
      image: python:${{ matrix.python }}
      options: --privileged
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update -qq && apt-get install -y -qq git-lfs iproute2 socat
      - run: make --keep-going test test-slow CONSTRAINTS=
      - if: failure()
        run: .venv/bin/python -m pip freeze

  macos:
    if: github.event_name != 'schedule'
    runs-on: macos-latest
    timeout-minutes: 20
    # swarm is written for macOS, and its suite has not been seen to pass there yet.
    continue-on-error: true
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: make .venv/test.installed
      - name: The sandbox and the search for secrets
        run: .venv/bin/pytest -m '' tests/attempt/sandbox tests/project/test_grants.py
      - if: always()
        run: make test
