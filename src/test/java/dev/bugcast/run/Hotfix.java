package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rehearsal;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.redmine.RedmineRig;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;

/** A team whose hotfix may ship under the default settings, until a test brings news. */
final class Hotfix implements AutoCloseable {
    static final String NAME = "2.4.1";

    final Team team;
    private int lastKey = 900;

    Hotfix(TrackerContractTest.Kind kind, Path folder, String moreForRedmine) {
        Instant longAgo =
                Rehearsal.TODAY.minusDays(20).atStartOfDay(ZoneOffset.UTC).toInstant();
        List<Issue> fixed = Stream.of("Blocker", "Major", "Minor")
                .map(severity -> bug(
                        longAgo, new Triage(severity, "Fixed", longAgo.plusSeconds(3600), List.of(), List.of(NAME))))
                .toList();
        List<Version> versions = List.of(
                new Version("2.4", Rehearsal.TODAY.minusDays(30), true),
                new Version(NAME, null, false),
                new Version("2.5", null, false));
        ProjectHistory history = new ProjectHistory("SHOP", fixed, versions);
        team = kind == TrackerContractTest.Kind.REDMINE
                ? new RedmineRig(folder, history, "{'visibility':'default'," + moreForRedmine + "}")
                : TrackerContractTest.team(kind, history, folder);
        team.rig().configure("projects: [{key: " + team.project() + ", releases: ['" + NAME + "']}]");
    }

    private Issue bug(Instant filed, Triage triage) {
        Person developer = Person.named("developer-1");
        List<Activity> closing = triage.resolved() == null
                ? List.of()
                : List.of(new Activity(Activity.Kind.TRANSITION, triage.resolved(), developer, true));
        return new Issue(
                "SHOP-" + ++lastKey,
                "Bug",
                Issue.Role.BUG,
                filed,
                Person.named("tester-1"),
                developer,
                triage,
                List.of(),
                closing);
    }

    Issue file(String severity, String... plan) {
        Issue bug = bug(team.rig().clock.instant(), new Triage(severity, null, null, List.of(), List.of(plan)));
        team.file(bug);
        return bug;
    }

    /** The next night's forecast. */
    JsonNode night() {
        team.rig().passDays(1);
        return team.rig().forecast();
    }

    @Override
    public void close() {
        team.close();
    }
}
