<?xml version="1.0" encoding="UTF-8"?>
<atlassian-plugin key="dev.bugcast.index" name="Bugcast index" plugins-version="2">
  <plugin-info>
    <description>Makes the bugcast.forecast issue property searchable with JQL. It holds no code.</description>
    <version>0.5.0</version>
    <vendor name="Bugcast"/>
    <param name="atlassian-data-center-status">compatible</param>
    <param name="atlassian-data-center-compatible">true</param>
  </plugin-info>
  <index-document-configuration key="bugcast-forecast" entity-key="IssueProperty">
    <key property-key="bugcast.forecast">
      <extract path="status" type="string" alias="bugcastStatus"/>
      <extract path="release" type="string" alias="bugcastRelease"/>
      <extract path="remaining.p50" type="number" alias="bugcastRemaining"/>
      <extract path="remaining.p90" type="number" alias="bugcastRemainingHigh"/>
      <extract path="planned.chanceReady" type="number" alias="bugcastChanceReady"/>
      <extract path="releaseTimestamp.p50" type="date" alias="bugcastDate"/>
      <extract path="releaseTimestamp.p90" type="date" alias="bugcastDateLatest"/>
      <extract path="decision.verdict" type="string" alias="bugcastDecision"/>
      <extract path="decision.openBugs.p50" type="number" alias="bugcastOpenAtRelease"/>
      <extract path="decision.escapes.p50" type="number" alias="bugcastEscapes"/>
    </key>
  </index-document-configuration>
</atlassian-plugin>
