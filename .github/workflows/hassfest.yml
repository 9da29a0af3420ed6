name: hassfest

on:
  push:
    branches: ["**"]
  pull_request:
  workflow_call:
  # Its rules change with Home Assistant.
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  hassfest:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: home-assistant/actions/hassfest@master
