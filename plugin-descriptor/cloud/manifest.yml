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
        - {path: decision.verdict, type: string, searchAlias: bugcastDecision}
        - {path: decision.openBugs.p50, type: number, searchAlias: bugcastOpenAtRelease}
        - {path: decision.escapes.p50, type: number, searchAlias: bugcastEscapes}
  jira:projectPage:
    - key: bugcast-decisions
      title: Ship decisions
      resource: decisions-page
  jira:projectSettingsPage:
    - key: bugcast-settings
      title: Bugcast
      resource: settings-page
resources:
  - key: settings-page
    path: static
  - key: decisions-page
    path: static/decisions
permissions:
  scopes:
    - read:jira-work
    - manage:jira-project
