package dev.bugcast.history.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RewindTest {
    private static final Instant CREATED = Instant.parse("2026-01-01T00:00:00Z");

    /** The past is recorded while the edits are made, so it owes nothing to undoing them. */
    @Property(seed = "18", tries = 200)
    void undoingAnyEditsGivesEachDayItsOwnTriageAndAssignee(@ForAll long seed) {
        Random random = new Random(seed);
        List<Triage> days = new ArrayList<>(List.of(new Triage("Major", null, null, List.of(), List.of())));
        List<String> assignees = new ArrayList<>(List.of("developer-0"));
        List<Rewind.Change> changes = new ArrayList<>();
        for (int day = 1; day <= 12; day++) {
            Triage old = days.get(day - 1);
            Instant at = CREATED.plus(Duration.ofDays(day));
            String value = "v" + random.nextInt(3);
            String plan = old.fixVersions().stream().findFirst().orElse(null);
            List<Edit> edits = new ArrayList<>();
            days.add(
                    switch (random.nextInt(3)) {
                        case 0 -> {
                            edits.add(new Edit.Severity(old.severity()));
                            yield old.withSeverity(value);
                        }
                        case 1 -> {
                            edits.add(new Edit.Resolution(old.resolution()));
                            yield old.resolution() == null
                                    ? old.withResolution(value, at)
                                    : old.withResolution(null, null);
                        }
                        default -> {
                            edits.addAll(
                                    random.nextBoolean()
                                            ? Edit.swap(Edit.Field.FIX_VERSIONS, plan, value)
                                            : List.of(new Edit.Replaced(Edit.Field.FIX_VERSIONS, plan)));
                            yield old.withVersions(List.of(), List.of(value));
                        }
                    });
            assignees.add("developer-" + random.nextInt(3));
            edits.addAll(Edit.swap(Edit.Field.ASSIGNEES, assignees.get(day - 1), assignees.get(day)));
            changes.add(new Rewind.Change(day, at, edits));
        }
        Collections.shuffle(changes, random);
        Rewind past = new Rewind(changes);
        Issue issue = new Issue(
                "A-1",
                "Bug",
                Issue.Role.BUG,
                CREATED,
                null,
                null,
                days.get(12),
                past.earlier(days.get(12), CREATED),
                List.of());

        for (int day = 0; day <= 12; day++) {
            Instant noon = CREATED.plus(Duration.ofHours(24 * day + 12));
            assertThat(issue.triageBefore(noon)).isEqualTo(days.get(day));
            assertThat(past.wasAssignee(Person.named("developer-1"), noon, List.of(Person.named(assignees.get(12)))))
                    .isEqualTo(assignees.get(day).equals("developer-1"));
        }
    }
}
