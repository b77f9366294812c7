package dev.bugcast.github.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Version;
import dev.bugcast.history.internal.triage.ReleaseCalendar;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.internal.RequiredJson;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** A repository's milestones and Releases as versions, each with the day that it shipped. */
record Milestones(GitHubApi api, Repository repository) {
    /** Starts the id of a Release that has no milestone. */
    static final String RELEASE = "release:";

    /** The newest come first, and older ones than these no longer change a verdict. */
    private static final int MOST_RELEASES = 3 * GitHubApi.PAGE;

    /** One that GitHub has published, and that is neither a draft nor a prerelease. */
    private record Release(String id, String tag, String title, LocalDate day) {
        Version asVersion() {
            return new Version(tag, day, true);
        }
    }

    /** A milestone is under its number. One has shipped on the day of its Release or, without one, on the day that it was closed. */
    Map<String, Version> read() {
        List<JsonNode> milestones = api.all(repository.path("/milestones?state=all"));
        List<Release> releases = releases();
        List<Release> unmatched = new ArrayList<>(releases);
        ReleaseCalendar tags = new ReleaseCalendar(
                releases.stream().map(Release::asVersion).toList(), CountingRules.FieldChoice.FIXED, LocalDate.MAX);
        Map<String, Version> read = new LinkedHashMap<>();
        for (JsonNode milestone : milestones) {
            String title = milestone.path("title").asText().strip();
            boolean closed = milestone.path("state").asText().equals("closed");
            List<Release> own = releases.stream()
                    .filter(release -> release.tag().equalsIgnoreCase(title)
                            || release.title().equalsIgnoreCase(title)
                            || tags.isTagOf(release.tag(), title, StringUtils.substringAfter(repository.key(), '/')))
                    .toList();
            unmatched.removeAll(own);
            Optional<LocalDate> published = own.stream().map(Release::day).min(Comparator.naturalOrder());
            LocalDate date = published
                    .or(() -> closed ? day(milestone, "closed_at") : Optional.empty())
                    .or(() -> day(milestone, "due_on"))
                    .orElse(null);
            read.put(milestone.path("number").asText(), new Version(title, date, closed || published.isPresent()));
        }
        unmatched.forEach(release -> read.put(release.id(), release.asVersion()));
        return read;
    }

    /** A token that may not read the repository's contents sees none. */
    private List<Release> releases() {
        List<JsonNode> listed = new ArrayList<>();
        try {
            api.pages(repository.path("/releases"), page -> listed.addAll(page) && listed.size() < MOST_RELEASES);
        } catch (TrackerException e) {
            if (e.status() != 403 && e.status() != 404) {
                throw e;
            }
        }
        return listed.stream()
                .filter(release -> !release.path("draft").asBoolean()
                        && !release.path("prerelease").asBoolean())
                .flatMap(release -> day(release, "published_at").stream()
                        .map(day -> new Release(
                                RELEASE + release.path("id").asText(),
                                release.path("tag_name").asText(),
                                release.path("name").asText("").strip(),
                                day)))
                .toList();
    }

    private static Optional<LocalDate> day(JsonNode object, String key) {
        return object.hasNonNull(key)
                ? Optional.of(LocalDate.ofInstant(RequiredJson.moment(object, key), ZoneOffset.UTC))
                : Optional.empty();
    }
}
