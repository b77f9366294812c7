package dev.bugcast.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Fixtures;
import dev.bugcast.Rehearsal;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.sandbox.SimulatedShop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PackedIssuesTest {
    @Property(seed = "1", tries = 60)
    void anyIssuesComeBackAsTheyWentInWheneverPackingStarts(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int fewest) {
        Random random = new Random(seed);
        List<Issue> issues = new ArrayList<>();
        PackedIssues.Builder builder = new PackedIssues.Builder(fewest);
        for (int i = 0; i < 10; i++) {
            issues.add(issue(random));
            assertThat(builder.add(issues.get(i))).isEqualTo(i);
            int replaced = random.nextInt(i + 1);
            issues.set(replaced, issue(random));
            builder.replace(replaced, issues.get(replaced));
        }

        assertThat(builder.build()).isEqualTo(issues);
    }

    @Test
    void aPackedHistoryGivesTheSameForecast() {
        ProjectHistory shop = SimulatedShop.history(Rehearsal.TODAY, 60, 1);
        PackedIssues.Builder builder = new PackedIssues.Builder(1);
        shop.issues().forEach(builder::add);

        assertThat(forecast(new ProjectHistory(shop.key(), builder.build(), shop.versions())))
                .isEqualTo(forecast(shop));
    }

    private static JsonNode forecast(ProjectHistory history) {
        return ForecastJson.of(Forecaster.forecast(
                new ProjectView(history, Fixtures.BY_VERSIONS, Rehearsal.TODAY), "2.4", ForecastOptions.DEFAULT));
    }

    private static Issue issue(Random random) {
        return new Issue(
                word(random),
                word(random),
                Issue.Role.values()[random.nextInt(3)],
                moment(random),
                random.nextBoolean() ? null : person(random),
                random.nextBoolean() ? null : person(random),
                triage(random),
                Stream.generate(() -> new Issue.Superseded(moment(random), triage(random)))
                        .limit(random.nextInt(3))
                        .toList(),
                Stream.generate(() -> new Activity(
                                Activity.Kind.values()[random.nextInt(3)],
                                moment(random),
                                person(random),
                                random.nextBoolean()))
                        .limit(random.nextInt(40))
                        .toList());
    }

    private static Triage triage(Random random) {
        return new Triage(
                random.nextBoolean() ? null : word(random),
                random.nextBoolean() ? null : word(random),
                random.nextBoolean() ? null : moment(random),
                List.of(word(random)),
                List.of(),
                List.of(word(random), word(random)),
                false,
                null);
    }

    private static Person person(Random random) {
        return new Person(word(random), word(random), word(random), random.nextBoolean());
    }

    private static Instant moment(Random random) {
        return Instant.ofEpochSecond(
                random.nextLong() >> (20 + random.nextInt(43)),
                new int[] {0, 1, 999_000_000, 999_999_999}[random.nextInt(4)]);
    }

    private static String word(Random random) {
        return List.of("", "SHOP-1", "#7", "バグ\t", "🐛").get(random.nextInt(5));
    }
}
