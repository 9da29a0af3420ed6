name: Tests

on:
  push:
    branches: ["**"]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # Debian packages Chromium, and the tests need the right to make network namespaces.
    container:
      image: python:3.14-trixie
      options: --cap-add SYS_ADMIN --cap-add NET_ADMIN --shm-size 1g
    steps:
      - uses: actions/checkout@v5
      - run: scripts/lib/apt-install ip iproute2
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: screenshots
          path: .cache/screenshots
          include-hidden-files: true
          if-no-files-found: ignore
