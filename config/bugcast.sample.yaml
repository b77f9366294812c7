# yaml-language-server: $schema=bugcast.schema.json
# Copy this to bugcast.yaml, or let "bugcast init" write one. docs/settings.md has every setting.
jira:
  url: https://example.atlassian.net
  user: bugcast@example.com  # leave out for a Data Center personal access token
  token: ${JIRA_TOKEN}
store: bugcast.db
schedule: "0 2 * * *"
timeZone: UTC
defaults:
  ignoreUsers: ["bot-*"]
projects:
  - key: SHOP
    shipWhen:
      - {openAtMost: 0, severities: [Blocker, Critical]}
      - {openAtMost: 25}
      - {escapesAtMost: usual}
    costs: {dayOfDelay: 2000, escapedBug: 1500}
  - key: PUMP
    releases: ["3.1"]
    severities: [Blocker, Critical]
    releaseWhen: {remainingAtMost: 2}
