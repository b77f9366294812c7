package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Person;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who logged time on which issue and day. Logging time does not mark an issue as updated, so the entries are followed on their own. */
record TimeEntries(Map<Long, List<Entry>> byIssue) {
    private static final Logger LOG = LoggerFactory.getLogger(TimeEntries.class);
    private static final String KEY = "timeEntries";

    /** Entries are seldom corrected later than this. Those that are show in the weekly full list. */
    private static final Duration RECENT = Duration.ofDays(7);

    /** The issue is 0 for time that was logged on the project itself. */
    record Entry(long issue, Person by, LocalDate day) {}

    /** Reads the newest entries, and all only if the total then shows that some have gone. They are noted in {@code state}. */
    static TimeEntries read(RedmineApi api, RedmineProject project, JsonNode lastState, ObjectNode state) {
        if (!project.hasModule("time_tracking")) {
            return new TimeEntries(Map.of());
        }
        Instant now = api.now();
        JsonNode last = lastState.path(KEY);
        Instant listed = Instant.ofEpochMilli(last.path("listed").asLong());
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
            return new TimeEntries(Map.of());
        }
        ArrayNode rows =
                state.putObject(KEY).put("listed", listed.toEpochMilli()).putArray("rows");
        entries.forEach((id, entry) -> rows.addArray()
                .add(id)
                .add(entry.issue())
                .add(entry.day().toString())
                .add(entry.by().id())
                .add(entry.by().displayName())
                .add(entry.by().bot()));
        return new TimeEntries(entries.values().stream().collect(Collectors.groupingBy(Entry::issue)));
    }

    List<Entry> on(long issue) {
        return byIssue.getOrDefault(issue, List.of());
    }

    private static NavigableMap<Long, Entry> stored(JsonNode last) {
        NavigableMap<Long, Entry> entries = new TreeMap<>();
        for (JsonNode row : last.path("rows")) {
            String name = row.path(4).asText();
            Person by = new Person(row.path(3).asText(), name, name, row.path(5).asBoolean());
            LocalDate day = LocalDate.parse(row.path(2).asText());
            entries.put(row.path(0).asLong(), new Entry(row.path(1).asLong(), by, day));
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
