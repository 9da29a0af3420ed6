name: HACS

on:
  push:
    branches: ["**"]
  pull_request:
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  hacs:
    runs-on: ubuntu-latest
    steps:
      # It reads the repository from GitHub, so the manifest's links must be committed.
      - uses: hacs/action@main
        with:
          category: integration
          comment: false
