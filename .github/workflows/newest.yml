name: Newest Home Assistant

on:
  # Betas come out on Wednesdays, a week before their release.
  schedule:
    - cron: "43 4 * * 5"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        script: [test, e2e]
    # As in tests.yml.
    container:
      image: python:3.14-trixie
      options: --cap-add SYS_ADMIN --cap-add NET_ADMIN --shm-size 1g
    env:
      HOME_ASSISTANT: newest
    steps:
      - uses: actions/checkout@v5
      - run: scripts/lib/apt-install ip iproute2
      - run: scripts/${{ matrix.script }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: screenshots-${{ matrix.script }}
          path: .cache/screenshots
          include-hidden-files: true
          if-no-files-found: ignore
