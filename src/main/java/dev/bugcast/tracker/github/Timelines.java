package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.LastingFault;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads what happened to bugs: with a request for each, or from the lists of the whole repository where that takes
 * fewer.
 */
record Timelines(GitHubApi api, Repository repository, GitHubApi.Pages source) {
    private static final Logger LOG = LoggerFactory.getLogger(Timelines.class);

    /**
     * GitHub stops paging a long list somewhere past this, so the comments are then asked for again from where they
     * stand.
     */
    private static final int MOST_PAGES = 100;

    /** Empty for an issue that has just gone. */
    Optional<List<Event>> of(Snapshot bug) {
        try {
            return Optional.of(api.all(repository.path("/issues/" + bug.number() + "/timeline")).stream()
                    .flatMap(event -> Event.of(event, api).stream())
                    .toList());
        } catch (TrackerException e) {
            if (e.isRefusedLogin()
                    || e instanceof LastingFault
                    || repository.issue(Long.toString(bug.number())).isPresent()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Leaves out any bug of which the lists may have missed something. */
    Map<Long, Set<Event>> inBulk(Collection<Snapshot> bugs, Instant oldest) {
        Map<Long, Set<Event>> events = new HashMap<>();
        bugs.forEach(bug -> events.put(bug.number(), new HashSet<>()));
        try {
            comments(oldest, events);
        } catch (LastingFault e) {
            fallBack(e);
        }
        Instant reached = events(oldest, events);
        for (Snapshot bug : bugs) {
            long comments = requireNonNull(events.get(bug.number())).stream()
                    .filter(event -> event.kind() == Event.Kind.COMMENTED)
                    .count();
            if (!bug.created().isAfter(reached) || comments < bug.comments()) {
                events.remove(bug.number());
            }
        }
        return events;
    }

    private void comments(Instant since, Map<Long, Set<Event>> into) {
        AtomicLong reached = new AtomicLong(since.getEpochSecond());
        for (boolean ended = false; !ended; ) {
            long from = reached.get();
            AtomicInteger pages = new AtomicInteger();
            String path = "/issues/comments?sort=updated&direction=asc&since=" + Instant.ofEpochSecond(from - 1);
            ended = GitHubApi.pages(source, repository.path(path), GitHubApi.PAGE, page -> {
                for (JsonNode comment : page) {
                    String number = StringUtils.substringAfterLast(
                            comment.path("issue_url").asText(), "/");
                    add(into, NumberUtils.toLong(number), Optional.of(Event.of(Event.Kind.COMMENTED, comment, api)));
                    reached.set(RequiredJson.moment(comment, "updated_at").getEpochSecond());
                }
                return pages.incrementAndGet() < MOST_PAGES || reached.get() == from;
            });
        }
    }

    /**
     * Reads the repository's events, which come newest first, except that imported or transferred ones keep their old
     * times. GitHub may end the list early. Returns the earliest time from which the list is complete.
     */
    private Instant events(Instant since, Map<Long, Set<Event>> into) {
        AtomicLong reached = new AtomicLong(Instant.MAX.getEpochSecond());
        try {
            GitHubApi.pages(source, repository.path("/issues/events"), GitHubApi.PAGE, page -> {
                for (JsonNode event : page) {
                    add(into, event.at("/issue/number").asLong(), Event.of(event, api));
                }
                long[] times = page.stream()
                        .mapToLong(event ->
                                RequiredJson.moment(event, "created_at").getEpochSecond())
                        .sorted()
                        .toArray();
                reached.set(times.length == 0 ? reached.get() : times[times.length / 2]);
                return times.length == 0 || times[times.length - 1] >= since.getEpochSecond();
            });
        } catch (LastingFault e) {
            fallBack(e);
        } catch (TrackerException e) {
            if (e.status() != 422) {
                throw e;
            }
        }
        return Instant.ofEpochSecond(reached.get());
    }

    private void fallBack(LastingFault fault) {
        LOG.warn("{}: {} The bugs' own timelines are read instead.", repository.key(), fault.getMessage());
    }

    private static void add(Map<Long, Set<Event>> into, long number, Optional<Event> event) {
        Set<Event> own = into.get(number);
        if (own != null) {
            event.ifPresent(own::add);
        }
    }
}
