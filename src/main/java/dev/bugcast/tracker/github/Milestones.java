package dev.bugcast.tracker.github;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.Version;
import dev.bugcast.history.names.VersionName;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.http.LastingFault;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A repository's milestones and Releases as versions, each with the day that it shipped. */
record Milestones(GitHubApi api, Repository repository) {
    /** Starts the id of a Release that has no milestone. */
    static final String RELEASE = "release:";

    /** The newest come first, and older ones than these no longer change a verdict. */
    private static final int MOST_RELEASES = 300;
    /** With all the prereleases and nightly builds between them. */
    private static final int MOST_LISTED = 10_000;
    /** A Release lists all its files, so GitHub can time out on a full page of them. */
    private static final int SMALL_PAGE = 10;

    private static final Logger LOG = LoggerFactory.getLogger(Milestones.class);
    static final String REFUSED =
            "The token may not read the Releases, so only closed milestones count as shipped. Give "
                    + "it read access to the repository's contents.";

    /** One that GitHub has published, and that is neither a draft nor a prerelease. */
    private record Release(String id, String tag, String title, LocalDate day) {
        Version asVersion() {
            return new Version(tag, day, true);
        }
    }

    /**
     * Versions by milestone number. A milestone has shipped on the day of its Release or, without one, on the day that
     * it was closed.
     */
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
            String dayKey = closed && milestone.hasNonNull("closed_at") ? "closed_at" : "due_on";
            LocalDate date = published.isPresent() ? published.get() : day(milestone, dayKey);
            read.put(milestone.path("number").asText(), new Version(title, date, closed || published.isPresent()));
        }
        unmatched.forEach(release -> read.put(release.id(), release.asVersion()));
        return read;
    }

    /** Whether the token may read them. */
    boolean seesReleases() {
        return Refusals.unless(() -> api.page(repository.path("/releases?per_page=1")), 403, 404)
                .isPresent();
    }

    private List<Release> releases() {
        return Refusals.unless(this::listed, 403, 404).orElseGet(() -> {
            LOG.warn("{}: {}", repository.key(), REFUSED);
            return List.of();
        });
    }

    private List<Release> listed() {
        try {
            return releases(GitHubApi.PAGE);
        } catch (LastingFault e) {
            return releases(SMALL_PAGE);
        }
    }

    private List<Release> releases(int pageSize) {
        List<Release> found = new ArrayList<>();
        AtomicInteger listed = new AtomicInteger();
        AtomicInteger releases = new AtomicInteger();
        GitHubApi.pages(api::page, repository.path("/releases"), pageSize, page -> {
            for (JsonNode release : page) {
                boolean isFinal = !release.path("draft").asBoolean()
                        && !release.path("prerelease").asBoolean();
                LocalDate day = isFinal ? day(release, "published_at") : null;
                if (day != null) {
                    String tag = release.path("tag_name").asText();
                    String title = release.path("name").asText("").strip();
                    found.add(new Release(RELEASE + release.path("id").asText(), tag, title, day));
                    releases.addAndGet(VersionName.isOfARelease(tag) ? 1 : 0);
                }
            }
            return releases.get() < MOST_RELEASES && listed.addAndGet(page.size()) < MOST_LISTED;
        });
        return found;
    }

    private static @Nullable LocalDate day(JsonNode object, String key) {
        return object.hasNonNull(key) ? LocalDate.ofInstant(RequiredJson.moment(object, key), ZoneOffset.UTC) : null;
    }
}
