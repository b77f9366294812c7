# Runs Bugcast every night on the repository that holds this file, as .github/workflows/bugcast.yml.
# Set the repository variable BUGCAST_URL to where you keep bugcast-0.2.0.zip, and BUGCAST_SHA256 to its checksum.
name: Bugcast
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read # for .github/bugcast.yml
  issues: write

# Runs on different machines cannot see each other's locks.
concurrency:
  group: bugcast
  cancel-in-progress: false

jobs:
  forecast:
    runs-on: ubuntu-latest
    env:
      GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
      BUGCAST_URL: ${{ vars.BUGCAST_URL }}
      BUGCAST_SHA256: ${{ vars.BUGCAST_SHA256 }}
    steps:
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - name: Install
        run: |
          curl --fail --silent --show-error --location --output bugcast.zip "$BUGCAST_URL"
          echo "$BUGCAST_SHA256  bugcast.zip" | sha256sum --check
          unzip -q bugcast.zip
      # The store saves requests and keeps the track record. The forecast is the same without it.
      - uses: actions/cache@v4
        with:
          path: config/bugcast.db
          key: bugcast-${{ github.run_id }}
          restore-keys: bugcast-
      - name: Forecast
        run: |
          bugcast-0.2.0/bugcast init --url "$GITHUB_SERVER_URL" --project "$GITHUB_REPOSITORY" --time-zone UTC
          bugcast-0.2.0/bugcast run
