name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    name: ${{ matrix.command }}
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        command: [npm test, npm test -- slow, npm run check-install]
    env:
      # A test that is skipped for want of one of these counts as failed.
      TEST_REQUIRES: Chromium Java OpenSSL PostgreSQL R
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: actions/setup-python@v5
        with:
          python-version: '3.11'
          cache: pip
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      # The runner has Chrome and PostgreSQL already.
      - name: Install R
        run: sudo apt-get update -qq && sudo apt-get install -y -qq --no-install-recommends r-base-core
      - run: ${{ matrix.command }}
