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
    env:
      # The runner comes with Chrome.
      QTPATCH_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json

      # The recordings are downloaded again only when their list changes.
      - uses: actions/cache@v4
        id: recordings
        with:
          path: data
          key: recordings-${{ hashFiles('tools/QtPatch.Cli/Fetching/records.json') }}

      - if: steps.recordings.outputs.cache-hit != 'true'
        run: dotnet run --project tools/QtPatch.Cli -- data

      - run: .ci/run
