# Runs Bugcast every night on the repository that holds this file, as .github/workflows/bugcast.yml.
# Replace OWNER with the owner of your copy of Bugcast's repository, and main with a tag or a commit.
name: Bugcast
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read # for .github/bugcast.yml and the Releases
  issues: write

# Runs on different machines cannot see each other's locks.
concurrency:
  group: bugcast
  cancel-in-progress: false

jobs:
  forecast:
    runs-on: ubuntu-latest
    steps:
      - uses: OWNER/bugcast@main
        with:
          gate: false # in a release workflow, leave this out and name the release
