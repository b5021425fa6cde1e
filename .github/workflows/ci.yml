name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      matrix:
        node: [20, 22]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends redis-server
      - run: bash .ci/run
      - name: Check that the API reference is current
        run: npm run docs:api && git diff --exit-code docs/api.md

  supported:
    # Debian's package of Firefox is the one that is tested. Ubuntu has only a snap.
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: git config --system --add safe.directory "$GITHUB_WORKSPACE"
      - run: apt-get update && apt-get install -y --no-install-recommends chromium firefox-esr
      - run: npm run test:supported
        env:
          # Firefox refuses to run as root in a home folder that is another user's.
          HOME: /root
