package dev.bugcast.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.report.ReleaseReport;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;

/**
 * The facts whose change is news even while the verdict stays.
 *
 * @param blocking the keys of the newest bugs that each break a limit by themselves
 * @param accepted a digest of each accepted risk, by its key
 * @param shipDay the version's own date, whether or not it has passed
 * @param releasesBy empty in a state that an earlier Bugcast wrote
 */
record NewsFacts(
        List<String> blocking,
        Map<String, String> accepted,
        @Nullable LocalDate shipDay,
        String releasesBy,
        Phase phase) {
    /** A release's stage. Entering any but {@code UNDER_WAY} is news. */
    enum Phase {
        UNDER_WAY,
        OVERDUE,
        SHIPPED,
        OVER
    }

    /**
     * The most blockers stored, since the state may have to fit in a comment. If the list was full, only the newest key
     * can be news: an older bug may merely have moved up into it.
     */
    private static final int MOST_KEYS = 60;

    /**
     * Collects the facts. A broken limit's bugs are watched only if it names severities or allows no open bug. Under
     * other limits every new bug would be news.
     */
    static NewsFacts of(ReleaseReport report) {
        Decision decision = report.forecast().decision();

        Set<String> watched = Stream.ofNullable(decision)
                .flatMap(each -> each.criteria().stream())
                .filter(check -> check.toFix() > 0
                        && (check.toFix() == check.open().size()
                                || !requireNonNullElse(check.rule().severities(), List.of())
                                        .isEmpty()))
                .flatMap(check -> check.open().stream())
                .collect(Collectors.toSet());

        return new NewsFacts(
                report.blocking().stream()
                        .filter(bug -> watched.contains(bug.key()))
                        .sorted(Comparator.comparingInt(OpenBugs.Blocking::daysOpen))
                        .limit(MOST_KEYS)
                        .map(OpenBugs.Blocking::key)
                        .toList(),
                accepted(decision),
                report.versionDate().filter(day -> decision != null).orElse(null),
                report.forecast().basis().releasesBy(),
                phase(report));
    }

    private static Map<String, String> accepted(@Nullable Decision decision) {
        Map<String, String> digests = new TreeMap<>();
        Stream.ofNullable(decision)
                .flatMap(each -> each.openBugs().accepted().stream())
                .forEach(risk -> digests.put(risk.key(), Digest.of(risk.by() + "\n" + risk.why())));
        return digests;
    }

    /** The phase. It is {@code OVER} once the escape window has ended and there is a forecast of escapes to compare. */
    private static Phase phase(ReleaseReport report) {
        LocalDate shipped = report.forecast().shipped();
        if (shipped == null) {
            return report.overdueSince().isPresent() ? Phase.OVERDUE : Phase.UNDER_WAY;
        }
        return report.forecast().asOf().isAfter(shipped.plusDays(ShipDay.ESCAPE_DAYS))
                        && report.lastForecastEscapes().isPresent()
                ? Phase.OVER
                : Phase.SHIPPED;
    }

    /** Null for a state that an earlier Bugcast wrote. */
    static @Nullable NewsFacts read(JsonNode json) {
        Phase phase = EnumUtils.getEnum(Phase.class, json.path("phase").asText(), Phase.UNDER_WAY);
        List<String> blocking = Json.texts(json.path("blocking"));
        String releasesBy = json.path("releasesBy").asText();
        Map<String, String> accepted = new TreeMap<>();
        json.path("accepted").forEachEntry((key, digest) -> accepted.put(key, digest.asText()));
        return json.isObject()
                ? new NewsFacts(blocking, accepted, Json.date(json.path("shipDay")), releasesBy, phase)
                : null;
    }

    JsonNode toJson() {
        ObjectNode json = Json.object()
                .put("releasesBy", releasesBy)
                .put("phase", phase.name())
                .put("shipDay", Objects.toString(shipDay, null))
                .set("blocking", Json.array(blocking));
        return accepted.isEmpty() ? json : json.set("accepted", Json.node(accepted));
    }

    /** The bugs that have begun or ceased to block it, and the risks that have been accepted. */
    Announcement since(NewsFacts before, List<String> hooks) {
        return new Announcement(
                blocking.stream()
                        .limit(before.blocking().size() < MOST_KEYS ? MOST_KEYS : 1)
                        .filter(key -> !before.blocking().contains(key))
                        .toList(),
                blocking.isEmpty() && phase.compareTo(Phase.SHIPPED) < 0 ? before.blocking() : List.of(),
                accepted.keySet().stream()
                        .filter(key -> !Objects.equals(
                                accepted.get(key), before.accepted().get(key)))
                        .toList(),
                hooks,
                Map.of());
    }

    /**
     * Whether a change is news. {@code releasesBy} and the phase are skipped if an older Bugcast did not store them.
     */
    boolean isNewsAfter(NewsFacts before) {
        return !since(before, List.of()).keys().isEmpty()
                || (shipDay != null && !shipDay.equals(before.shipDay()))
                || (!before.releasesBy().isEmpty()
                        && (!releasesBy.equals(before.releasesBy())
                                || (phase != before.phase() && phase != Phase.UNDER_WAY)));
    }
}
