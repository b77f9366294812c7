package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.report.PastForecast;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.VerdictEdit;
import dev.bugcast.tracker.VerdictLine;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What Bugcast remembers on the forecast issue itself, so that a lost store loses none of it. It also marks the issue
 * as Bugcast's own.
 *
 * @param versionId null for a whole project, and on an issue that 0.1.0 last wrote to
 * @param firstName the release's name when the issue was made, from which the markers of its comments are derived
 * @param commentNumber counts the comments that have been posted, from 1
 * @param newsNumber the number of the last comment that was posted for news
 * @param announced the forecast when the current comment was posted; moves are measured from it, so that creep adds up
 * @param problem what was wrong with the project's settings then, as a digest
 * @param previous the forecast before {@code latest}
 * @param judged the last forecast that had a verdict, once {@code latest} has none
 * @param described the line that the description is to show; null until this version first changes it
 */
record IssueState(
        String project,
        String release,
        @Nullable String versionId,
        String firstName,
        int commentNumber,
        int newsNumber,
        @Nullable PastForecast announced,
        String problem,
        @Nullable PastForecast latest,
        @Nullable PastForecast previous,
        @Nullable Chart chart,
        Movement.Flips flips,
        @Nullable NewsFacts watched,
        @Nullable PastForecast judged,
        Announcement announcement,
        @Nullable VerdictLine described) {

    /** The attached chart, and the forecast that it shows. */
    record Chart(String id, Message.Picture picture, PastForecast drawn) {
        static @Nullable Chart read(JsonNode json) {
            Message.Picture picture = new Message.Picture(json.path("name").asText(), Json.text(json.path("mediaId")));
            return PastForecast.read(json.path("drawn"))
                    .map(drawn -> new Chart(json.path("id").asText(), picture, drawn))
                    .orElse(null);
        }
    }

    static IssueState first(ReleaseId release) {
        ObjectNode marker = Json.object().put("release", release.name()).put("versionId", release.versionId());
        return read(release.project(), marker);
    }

    /** The stored state if it is this release's, and otherwise a first one. */
    static IssueState of(ReleaseId release, JsonNode stored) {
        return read(stored).filter(release::isThatOf).orElse(first(release));
    }

    static Optional<IssueState> read(JsonNode json) {
        return Optional.ofNullable(Json.text(json.path("project"))).map(project -> read(project, json));
    }

    /** A key that is missing means that nothing of the kind has happened yet. */
    private static IssueState read(String project, JsonNode json) {
        return new IssueState(
                project,
                json.path("release").asText(),
                Json.text(json.path("versionId")),
                json.path("firstName").asText(json.path("release").asText()),
                json.path("commentNumber").asInt(),
                json.path("newsNumber").asInt(json.path("commentNumber").asInt()),
                PastForecast.read(json.path("announced")).orElse(null),
                json.path("problem").asText(),
                PastForecast.read(json.path("latest")).orElse(null),
                PastForecast.read(json.path("previous")).orElse(null),
                Chart.read(json.path("chart")),
                new Movement.Flips(Json.date(json.path("verdictFlipped")), Json.date(json.path("statusFlipped"))),
                NewsFacts.read(json.path("watched")),
                PastForecast.read(json.path("judged")).orElse(null),
                Json.read(json.path("announcement"), Announcement.class).orElse(Announcement.NONE),
                VerdictLine.read(json.path("described")));
    }

    Optional<PastForecast> lastVerdict() {
        return Optional.ofNullable(latest).filter(night -> night.call() != null).or(() -> Optional.ofNullable(judged));
    }

    /**
     * The edit to the description: tonight's line on news or a changed verdict, and otherwise the stored line. If none
     * is stored, as after an upgrade, an existing line stays if it agrees with the verdict and is no older than the
     * last news.
     */
    VerdictEdit describing(VerdictLine tonight, boolean news) {
        if (news || (described != null && !described.agreesWith(tonight))) {
            return new VerdictEdit(tonight, described, null);
        }
        return described == null
                ? new VerdictEdit(tonight, null, announced == null ? null : announced.asOf())
                : new VerdictEdit(described, described, null);
    }

    /** The state after a withdrawal. It holds no forecast, so the next one counts as news. */
    IssueState withdrawn(VerdictLine line, int number, List<String> untold) {
        return new IssueState(
                project,
                release,
                versionId,
                firstName,
                number,
                newsNumber,
                null,
                "",
                null,
                null,
                chart,
                Movement.Flips.NONE,
                null,
                null,
                new Announcement(List.of(), List.of(), List.of(), untold, Map.of()),
                line);
    }

    /** A copy in which these hooks no longer await the announcement. */
    IssueState toldTo(Set<String> hooks) {
        return new IssueState(
                project,
                release,
                versionId,
                firstName,
                commentNumber,
                newsNumber,
                announced,
                problem,
                latest,
                previous,
                chart,
                flips,
                watched,
                judged,
                announcement.toldTo(hooks),
                described);
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("project", project)
                .put("release", release)
                .put("versionId", versionId)
                .put("firstName", firstName)
                .put("commentNumber", commentNumber)
                .put("newsNumber", newsNumber)
                .put("problem", problem);
        Optional.ofNullable(announced).ifPresent(night -> json.set("announced", night.toJson()));
        Optional.ofNullable(latest).ifPresent(night -> json.set("latest", night.toJson()));
        Optional.ofNullable(previous).ifPresent(night -> json.set("previous", night.toJson()));
        Optional.ofNullable(flips.verdict()).ifPresent(day -> json.put("verdictFlipped", day.toString()));
        Optional.ofNullable(flips.status()).ifPresent(day -> json.put("statusFlipped", day.toString()));
        Optional.ofNullable(watched).ifPresent(facts -> json.set("watched", facts.toJson()));
        Optional.ofNullable(judged).ifPresent(night -> json.set("judged", night.toJson()));
        json.set("announcement", Json.node(announcement));
        Optional.ofNullable(described).ifPresent(line -> json.set("described", Json.node(line)));
        if (chart != null) {
            json.putObject("chart")
                    .put("id", chart.id())
                    .put("name", chart.picture().fileName())
                    .put("mediaId", chart.picture().mediaId())
                    .set("drawn", chart.drawn().toJson());
        }
        return json;
    }

    /** What has been said on the issue so far. */
    record Told(
            int commentNumber,
            int newsNumber,
            @Nullable PastForecast announced,
            Announcement announcement,
            @Nullable VerdictLine described) {}

    IssueState after(
            CommentWriter.Draft draft,
            ReleaseReport report,
            Told told,
            @Nullable PastForecast before,
            @Nullable Chart drawn) {
        PastForecast now = PastForecast.of(report.forecast());
        return new IssueState(
                draft.release().project(),
                draft.release().name(),
                draft.release().versionId(),
                firstName(),
                told.commentNumber(),
                told.newsNumber(),
                told.announced(),
                draft.problem(),
                now,
                before,
                drawn,
                flips().after(latest(), now),
                NewsFacts.of(report),
                now.call() == null ? lastVerdict().orElse(null) : null,
                told.announcement(),
                told.described());
    }
}
