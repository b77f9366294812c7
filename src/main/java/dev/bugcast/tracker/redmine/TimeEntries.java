package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.Person;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who logged time on which issue and day. Logging time does not mark an issue as updated, so the entries are followed
 * on their own.
 */
record TimeEntries(Map<Long, List<Entry>> byIssue, @Nullable Saved saved) {
    private static final Logger LOG = LoggerFactory.getLogger(TimeEntries.class);

    /** Entries are seldom corrected later than this. Those that are show in the weekly full list. */
    private static final Duration RECENT = Duration.ofDays(7);

    /** The issue is 0 for time that was logged on the project itself. */
    record Entry(long issue, Person by, LocalDate day) {}

    /** The entries as the next sync gets them, and when all were last listed, in epoch milliseconds. */
    record Saved(long listed, List<Row> rows) {}

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Row(long id, long issue, String day, String personId, String personName, boolean bot) {}

    /** Reads the newest entries, and all only if the total then shows that some have gone. */
    static TimeEntries read(RedmineApi api, RedmineProject project, @Nullable Saved before) {
        if (!project.hasModule("time_tracking")) {
            return new TimeEntries(Map.of(), null);
        }
        Instant now = api.now();
        Saved last = requireNonNullElse(before, new Saved(0, List.of()));
        Instant listed = Instant.ofEpochMilli(last.listed());
        NavigableMap<Long, Entry> entries = stored(last);
        try {
            if (listed.plus(RECENT).isBefore(now)
                    || list(api, project, listed.minus(RECENT), entries) != entries.size()) {
                entries.clear();
                list(api, project, Instant.MIN, entries);
                listed = now;
            }
        } catch (TrackerException e) {
            if (e.status() != 403) {
                throw e;
            }
            LOG.warn(
                    "{}: logged time counts as no effort, since this account lacks the permission View spent time.",
                    project.key());
            return new TimeEntries(Map.of(), null);
        }
        List<Row> rows = new ArrayList<>();
        entries.forEach((id, entry) -> rows.add(new Row(
                id,
                entry.issue(),
                entry.day().toString(),
                entry.by().id(),
                entry.by().displayName(),
                entry.by().bot())));
        return new TimeEntries(
                entries.values().stream().collect(Collectors.groupingBy(Entry::issue)),
                new Saved(listed.toEpochMilli(), rows));
    }

    List<Entry> on(long issue) {
        return byIssue.getOrDefault(issue, List.of());
    }

    private static NavigableMap<Long, Entry> stored(Saved last) {
        NavigableMap<Long, Entry> entries = new TreeMap<>();
        for (Row row : last.rows()) {
            Person by = new Person(row.personId(), row.personName(), row.personName(), row.bot());
            entries.put(row.id(), new Entry(row.issue(), by, LocalDate.parse(row.day())));
        }
        return entries;
    }

    /** Adds those that were made since a moment, and returns how many there are in all. */
    private static long list(RedmineApi api, RedmineProject project, Instant since, Map<Long, Entry> into) {
        String path = "/projects/" + project.key() + "/time_entries.json?subproject_id=" + Request.encode("!*");
        return api.pages(path + "&sort=created_on:desc", "time_entries", page -> {
            for (JsonNode entry : page) {
                Person by = requireNonNullElse(api.person(entry.path("user")), new Person("", "", "", true));
                LocalDate day = requireNonNullElse(Json.date(entry.path("spent_on")), LocalDate.EPOCH);
                into.put(
                        RequiredJson.number(entry, "id"),
                        new Entry(entry.at("/issue/id").asLong(), by, day));
            }
            return RedmineApi.noneBefore(since, page, "created_on");
        });
    }
}
