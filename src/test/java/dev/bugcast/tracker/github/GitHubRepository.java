package dev.bugcast.tracker.github;

import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.Team;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All that the stand-in GitHub holds: one repository. */
public final class GitHubRepository {
    static final long ID = 1000;

    String name = "example/shop";
    String ownerType = "User";
    final Map<String, byte[]> files = new HashMap<>();
    final List<String> labels = new ArrayList<>();
    final List<Version> milestones = new ArrayList<>();
    /** By a milestone's title: its due date, where that is not the day on which it was closed. */
    final Map<String, LocalDate> dueDates = new HashMap<>();

    final List<Release> releases = new ArrayList<>();
    public final NavigableMap<Long, Item> items = new TreeMap<>();
    final Map<Long, Integer> gone = new HashMap<>();

    private final Map<String, Long> userIds = new HashMap<>();
    private long lastId;
    private long lastNumber;

    record Release(String tag, LocalDate published, boolean draft, boolean prerelease) {}

    /** An issue or a pull request. */
    public static final class Item {
        public long number;
        String author;
        String association = "NONE";
        String title = "A bug";
        String body = "It breaks.";
        public String type;
        /** The option chosen in each issue field, by the field's name. */
        final Map<String, String> fields = new HashMap<>();

        boolean pullRequest;
        boolean locked;
        public Instant created;
        Instant updated;
        public Instant closed;
        String reason;
        int milestone;
        final Set<String> labels = new LinkedHashSet<>();
        final List<String> assignees = new ArrayList<>();
        final List<Entry> entries = new ArrayList<>();

        Stream<Entry> comments() {
            return entries.stream().filter(entry -> entry.event.equals("commented"));
        }
    }

    /** A comment or an event. Its text is the body, the label, the milestone's title, the assignee or the reason. */
    static final class Entry {
        long id;
        Item item;
        String event;
        String actor;
        Instant at;
        Instant edited;
        String text;
    }

    long userId(String login) {
        return userIds.computeIfAbsent(login, unused -> userIds.size() + 1L);
    }

    Item open(String author, Instant at) {
        Item item = new Item();
        item.number = ++lastNumber;
        item.author = author;
        item.created = at.truncatedTo(ChronoUnit.SECONDS);
        item.updated = item.created;
        items.put(item.number, item);
        return item;
    }

    Entry record(Item item, String event, String actor, Instant at, String text) {
        Entry entry = new Entry();
        entry.id = ++lastId;
        entry.item = item;
        entry.event = event;
        entry.actor = actor;
        entry.at = at.truncatedTo(ChronoUnit.SECONDS);
        entry.edited = entry.at;
        entry.text = text;
        item.entries.add(entry);
        item.updated = Collections.max(List.of(item.updated, entry.at));
        return entry;
    }

    public void label(Item item, String label, String actor, Instant at) {
        if (!labels.contains(label)) {
            labels.add(label);
        }
        item.labels.add(label);
        record(item, "labeled", actor, at, label);
    }

    void unlabel(Item item, String prefix, String actor, Instant at) {
        item.labels.stream().filter(label -> label.startsWith(prefix)).toList().forEach(label -> {
            item.labels.remove(label);
            record(item, "unlabeled", actor, at, label);
        });
    }

    public void setMilestone(Item item, String title, String actor, Instant at) {
        if (item.milestone > 0) {
            record(
                    item,
                    "demilestoned",
                    actor,
                    at,
                    milestones.get(item.milestone - 1).name());
        }
        item.milestone = milestones.stream().map(Version::name).toList().indexOf(title) + 1;
        if (title != null) {
            record(item, "milestoned", actor, at, title);
        }
    }

    /** The label keeps its id. No issue counts as updated, and old events keep the old name. */
    void renameLabel(String from, String to) {
        labels.set(labels.indexOf(from), to);
        items.values().stream().filter(item -> item.labels.remove(from)).forEach(item -> item.labels.add(to));
    }

    /** A null resolution reopens. */
    public void resolve(Item item, String resolution, String actor, Instant at) {
        item.closed = resolution == null ? null : at.truncatedTo(ChronoUnit.SECONDS);
        item.reason = resolution == null
                ? "reopened"
                : Map.of("Duplicate", "duplicate", "Invalid", "not_planned").getOrDefault(resolution, "completed");
        record(item, resolution == null ? "reopened" : "closed", actor, at, item.reason);
    }

    /** As the bug stood just before {@code end}. */
    Item load(Issue bug, Instant end) {
        String author = bug.reporter().id();
        Item item = open(author, bug.created());
        Triage triage = bug.triageBefore(end);
        Stream.concat(
                        Stream.of("bug", "severity: " + triage.severity()),
                        triage.components().stream().map(name -> "component: " + name))
                .forEach(label -> label(item, label, author, bug.created()));
        Team.plan(triage).forEach(release -> setMilestone(item, release, author, bug.created()));
        if (bug.assignee() != null) {
            item.assignees.add(bug.assignee().id());
            record(item, "assigned", author, bug.created(), bug.assignee().id());
        }
        bug.activity().stream().filter(act -> act.at().isBefore(end)).forEach(act -> {
            if (act.kind() == Activity.Kind.TRANSITION) {
                resolve(item, triage.resolution(), act.by().id(), act.at());
            } else {
                record(item, "commented", act.by().id(), act.at(), "A remark.");
            }
        });
        return item;
    }
}
