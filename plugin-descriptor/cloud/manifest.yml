app:
  # "forge register" replaces this with your own copy's id.
  id: ari:cloud:ecosystem::app/00000000-0000-4000-8000-000000000000
  runtime:
    name: nodejs24.x
modules:
  jira:entityProperty:
    - key: bugcast-forecast
      entityType: issue
      propertyKey: bugcast.forecast
      values:
        - {path: status, type: string, searchAlias: bugcastStatus}
        - {path: release, type: string, searchAlias: bugcastRelease}
        - {path: remaining.p50, type: number, searchAlias: bugcastRemaining}
        - {path: remaining.p90, type: number, searchAlias: bugcastRemainingHigh}
        - {path: planned.chanceReady, type: number, searchAlias: bugcastChanceReady}
        - {path: releaseTimestamp.p50, type: date, searchAlias: bugcastDate}
        - {path: releaseTimestamp.p90, type: date, searchAlias: bugcastDateLatest}
  jira:projectSettingsPage:
    - key: bugcast-settings
      title: Bugcast
      resource: settings-page
resources:
  - key: settings-page
    path: static
permissions:
  scopes:
    - read:jira-work
    - manage:jira-project
