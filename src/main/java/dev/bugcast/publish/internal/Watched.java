package dev.bugcast.publish.internal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.history.internal.triage.DateReleases;
import dev.bugcast.report.Story;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The facts whose change is news even while the verdict stays.
 *
 * @param blocking the keys of the newest bugs that each break a limit by themselves
 * @param shipDay the version's own date, whether or not it has passed
 * @param releasesBy empty in a state that an earlier Bugcast wrote
 */
record Watched(List<String> blocking, @Nullable LocalDate shipDay, String releasesBy) {
    /** They ride in a comment. An older bug that moves up into a full list is no news. */
    private static final int MOST_KEYS = 60;

    /** Under a limit on all open bugs, any new one would be news, so only those of named severities are watched. */
    static Watched of(Story story) {
        Decision decision = story.forecast().decision();
        String release = story.forecast().release();
        Set<String> watched = Stream.ofNullable(decision)
                .flatMap(each -> each.criteria().stream())
                .filter(check -> check.toFix() > 0
                        && (check.toFix() == check.open().size()
                                || !requireNonNullElse(check.rule().severities(), List.of())
                                        .isEmpty()))
                .flatMap(check -> check.open().stream())
                .collect(Collectors.toSet());
        boolean assumed = story.project()
                .dateReleases()
                .flatMap(DateReleases::assumed)
                .filter(each -> each.release().equals(release))
                .isPresent();
        return new Watched(
                story.blocking().stream()
                        .filter(bug -> watched.contains(bug.key()))
                        .sorted(Comparator.comparingInt(OpenBugs.Blocking::daysOpen))
                        .limit(MOST_KEYS)
                        .map(OpenBugs.Blocking::key)
                        .toList(),
                decision == null || release == null || assumed
                        ? null
                        : story.project().calendar().date(release).orElse(null),
                story.forecast().basis().releasesBy());
    }

    /** Empty for a state that an earlier Bugcast wrote. */
    static Optional<Watched> read(JsonNode json) {
        return Optional.of(json)
                .filter(JsonNode::isObject)
                .map(own -> new Watched(
                        Json.texts(own.path("blocking")),
                        Json.date(own.path("shipDay")),
                        own.path("releasesBy").asText()));
    }

    JsonNode toJson() {
        return Json.object()
                .put("releasesBy", releasesBy)
                .put("shipDay", Objects.toString(shipDay, null))
                .set("blocking", Json.array(blocking));
    }

    boolean isNewsAfter(Watched before) {
        Stream<String> keys = before.blocking().size() < MOST_KEYS
                ? blocking.stream()
                : blocking.stream().limit(1);
        return keys.anyMatch(key -> !before.blocking().contains(key))
                || !List.of("", releasesBy).contains(before.releasesBy())
                || (shipDay != null && !shipDay.equals(before.shipDay()));
    }
}
