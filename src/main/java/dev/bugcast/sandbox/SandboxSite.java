package dev.bugcast.sandbox;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a stand-in Jira holds, and the edits that people would make to it. Nothing is kept on disk. */
public final class SandboxSite {
    static final Person ACCOUNT = new Person("bugcast-account", "bugcast", "Bugcast", false);
    static final JsonNode PLAIN_TEXT = TextNode.valueOf("A remark.");

    private static final long FIRST_ID = 10_000;

    final Flavor flavor;
    final Clock clock;
    final Map<String, SandboxProject> projects = new TreeMap<>();
    final NavigableMap<Long, Ticket> tickets = new TreeMap<>();
    final Map<String, JsonNode> fields = new LinkedHashMap<>();
    final Set<String> onDefaultScreen = new TreeSet<>();
    final Map<Long, byte[]> files = new HashMap<>();
    final Map<String, String> translations = new HashMap<>();

    final List<String> priorities = new ArrayList<>();
    final SearchMemory searches = new SearchMemory();
    private final Map<String, Ticket> byKey = new HashMap<>();
    private final Map<String, Long> namedIds = new HashMap<>();
    private final Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
    private long lastId = FIRST_ID;

    /** A forecast issue as a person would see it. */
    public record Shown(
            String key,
            String summary,
            Map<String, String> fields,
            List<String> comments,
            List<String> attachments,
            Map<String, JsonNode> properties) {}

    public SandboxSite(Flavor flavor, Clock clock) {
        this.flavor = flavor;
        this.clock = clock;
    }

    /**
     * Adds or replaces issues as they stood just before {@code end}. A version that only an issue names is added too.
     */
    public synchronized void load(ProjectHistory history, Instant end) {
        SandboxProject project = projects.computeIfAbsent(history.key(), key -> new SandboxProject(nextId(), key));
        history.versions().forEach(version -> project.versions.put(version.name(), version));
        List<Issue> issues = history.issues().stream()
                .filter(issue -> issue.created().isBefore(end))
                .sorted(Comparator.comparing(Issue::created))
                .toList();
        Predicate<Issue> hasKey = issue -> issue.key().matches(Pattern.quote(project.key) + "-\\d{1,15}");
        // Later issues keep their keys free, so that one created meanwhile takes none of them.
        history.issues().stream()
                .filter(hasKey)
                .forEach(issue -> project.lastNumber =
                        Math.max(project.lastNumber, Long.parseLong(issue.key().substring(project.key.length() + 1))));
        for (Issue issue : issues) {
            String key = hasKey.test(issue) ? issue.key() : project.nextKey();
            Ticket old = byKey.get(key);
            Ticket ticket = new Ticket(old == null ? nextId() : old.id, project, key, issue.type(), issue.created());
            fill(ticket, issue, end);
            add(ticket);
        }
    }

    private void fill(Ticket ticket, Issue issue, Instant end) {
        ticket.reporter = issue.reporter();
        ticket.assignee = issue.assignee();
        ticket.triage = issue.triageBefore(end);
        ticket.labels =
                ticket.triage.production() ? ProductionMarker.DEFAULT.values().subList(0, 1) : ticket.labels;
        Instant resolved = ticket.triage.resolved();
        if (resolved != null) {
            JsonNode item = Edits.item("resolution", null, ticket.triage.resolution());
            ticket.changes.add(new Ticket.Entry(nextId(), resolved, null, Json.array(List.of(item))));
        }
        for (Activity act : issue.activity()) {
            if (act.at().isBefore(end)) {
                switch (act.kind()) {
                    case COMMENT -> ticket.comments.add(new Ticket.Entry(nextId(), act.at(), act.by(), PLAIN_TEXT));
                    case WORKLOG -> ticket.worklogs.add(new Ticket.Entry(nextId(), act.at(), act.by(), PLAIN_TEXT));
                    case TRANSITION ->
                        ticket.changes.add(new Ticket.Entry(nextId(), act.at(), act.by(), Edits.RESOLVING));
                }
            }
        }
        ticket.changes.sort(Comparator.comparing(Ticket.Entry::at));
        ticket.updated = Stream.of(ticket.comments, ticket.worklogs, ticket.changes)
                .flatMap(List::stream)
                .map(Ticket.Entry::at)
                .reduce(ticket.created, (a, b) -> a.isAfter(b) ? a : b);
    }

    public synchronized void set(Quirk quirk, boolean on) {
        searches.forget();
        if (on) {
            quirks.add(quirk);
        } else {
            quirks.remove(quirk);
        }
        if (quirk == Quirk.LAGGING_INDEX && !on) {
            tickets.values().forEach(ticket -> ticket.indexed = true);
        }
    }

    /** Drops an issue from searches until the index catches up, as Cloud's does now and then. */
    public synchronized void dropFromIndex(String key) {
        searches.forget();
        ticket(key).indexed = false;
    }

    /** Gives an issue a security level that the account lacks. */
    public synchronized void hide(String key) {
        searches.forget();
        ticket(key).hidden = true;
    }

    /** It leaves the search and takes no edits, but can still be read by its id. */
    public synchronized void archive(String key) {
        searches.forget();
        ticket(key).archived = now();
    }

    public synchronized void reveal(String key) {
        searches.forget();
        find(key).orElseThrow().hidden = false;
    }

    /** Moves a resolved issue to an open status, in a workflow that does not clear the resolution. */
    public synchronized void sendBack(String key, String status) {
        Ticket ticket = ticket(key);
        ticket.sentBackTo = status;
        ticket.changes.add(entry(ticket, Json.array(List.of(Edits.item("status", "Resolved", status)))));
    }

    /**
     * Gives the account a language: its names for types, priorities and resolutions. JQL and changelogs keep the
     * original ones.
     */
    public synchronized void translate(Map<String, String> names) {
        translations.putAll(names);
    }

    /** Gives the site its priorities, the highest first. */
    public synchronized void orderPriorities(List<String> names) {
        priorities.clear();
        priorities.addAll(names);
    }

    /** The priority keeps its id, and no issue counts as updated. */
    public synchronized void renamePriority(String from, String to) {
        searches.forget();
        namedIds.put("priority/" + to, Long.valueOf(idOf("priority", from)));
        namedIds.remove("priority/" + from);
        priorities.replaceAll(name -> name.equals(from) ? to : name);
        tickets.values().stream()
                .filter(ticket -> from.equals(ticket.triage.severity()))
                .forEach(ticket -> ticket.triage = ticket.triage.withSeverity(to));
    }

    /** The version keeps its id, and no issue counts as updated. */
    public synchronized void renameVersion(String projectKey, String from, String to) {
        searches.forget();
        SandboxProject project = project(projectKey);
        Version old = requireNonNull(project.versions.remove(from));
        project.versions.put(to, new Version(to, old.releaseDate(), old.released(), old.archived()));
        namedIds.put("version/" + to, Long.valueOf(idOf("version", from)));
        namedIds.remove("version/" + from);
        UnaryOperator<List<String>> renamed = names ->
                names.stream().map(name -> name.equals(from) ? to : name).toList();
        tickets.values().stream()
                .filter(ticket -> ticket.project.equals(project))
                .forEach(ticket -> ticket.triage = ticket.triage.withVersions(
                        renamed.apply(ticket.triage.affectsVersions()), renamed.apply(ticket.triage.fixVersions())));
    }

    /**
     * Makes a project team-managed, so that it cannot use the site's fields, and gives it one of its own. Returns its
     * id.
     */
    public synchronized String addProjectField(String projectKey, String name, String type) {
        SandboxProject project = project(projectKey);
        project.teamManaged = true;
        ObjectNode field = SiteRoutes.addField(this, name, type);
        field.putObject("scope").put("type", "PROJECT").putObject("project").put("id", Long.toString(project.id));
        return field.path("id").asText();
    }

    /** Sets fields, in the form that Jira's edit takes. */
    public synchronized void edit(String key, JsonNode values) {
        new Edits(this, ticket(key)).apply(values);
    }

    /** A null resolution reopens. */
    public synchronized void resolve(String key, @Nullable String resolution) {
        ticket(key).sentBackTo = null;
        new Edits(this, ticket(key)).resolve(resolution);
    }

    public synchronized void comment(String key, Person author, String text) {
        Ticket ticket = ticket(key);
        ticket.comments.add(new Ticket.Entry(nextId(), touch(ticket), author, TextNode.valueOf(text)));
    }

    public synchronized void delete(String key) {
        searches.forget();
        Ticket ticket = ticket(key);
        tickets.remove(ticket.id);
        byKey.values().removeIf(ticket::equals);
    }

    /** The issue keeps its id, and still answers to its old key. */
    public synchronized void move(String key, String toProject) {
        Ticket ticket = ticket(key);
        ticket.project = projects.computeIfAbsent(toProject, name -> new SandboxProject(nextId(), name));
        ticket.key = ticket.project.nextKey();
        touch(ticket);
        add(ticket);
    }

    public synchronized List<String> projectKeys() {
        return List.copyOf(projects.keySet());
    }

    /** The issues that have a property, as every forecast issue does. */
    public synchronized List<Shown> forecastIssues() {
        return tickets.values().stream()
                .filter(ticket -> !ticket.properties.isEmpty())
                .map(this::show)
                .toList();
    }

    private Shown show(Ticket ticket) {
        Map<String, String> values = new LinkedHashMap<>();
        fields.forEach((id, field) -> Optional.ofNullable(ticket.customValues.get(id))
                .map(Json::text)
                .ifPresent(value -> values.put(field.path("name").asText(), value)));

        return new Shown(
                ticket.key,
                ticket.summary,
                values,
                ticket.comments.stream()
                        .map(comment -> Rendering.words(comment.content()))
                        .toList(),
                ticket.attachments.stream().map(file -> file.content().asText()).toList(),
                Map.copyOf(ticket.properties));
    }

    boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    boolean isCloud() {
        return flavor == Flavor.CLOUD;
    }

    boolean isVisible() {
        return !has(Quirk.DEAD_TOKEN) && !has(Quirk.NO_BROWSE);
    }

    boolean shows(Ticket ticket) {
        return isVisible() && !ticket.hidden;
    }

    ZoneId accountZone() {
        return ZoneId.of(has(Quirk.FAR_TIME_ZONE) ? "Pacific/Auckland" : "UTC");
    }

    long nextId() {
        return ++lastId;
    }

    /** A lasting id for something that the sandbox knows only by name, such as a version or a priority. */
    String idOf(String kind, String name) {
        return namedIds.computeIfAbsent(kind + "/" + name, unused -> nextId()).toString();
    }

    Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    /** Something that the account adds to an issue now. */
    Ticket.Entry entry(Ticket ticket, JsonNode content) {
        return new Ticket.Entry(nextId(), touch(ticket), ACCOUNT, content);
    }

    Instant touch(Ticket ticket) {
        searches.forget();
        ticket.updated = now();
        return ticket.updated;
    }

    void add(Ticket ticket) {
        searches.forget();
        tickets.put(ticket.id, ticket);
        byKey.put(ticket.key, ticket);
        Stream.concat(ticket.triage.affectsVersions().stream(), ticket.triage.fixVersions().stream())
                .forEach(name -> ticket.project.versions.putIfAbsent(name, new Version(name, null, false)));
    }

    Optional<Ticket> find(String idOrKey) {
        return Optional.ofNullable(
                idOrKey.matches("\\d{1,18}")
                        ? tickets.get(Long.valueOf(idOrKey))
                        : byKey.get(idOrKey.toUpperCase(Locale.ROOT)));
    }

    Ticket ticket(String idOrKey) {
        if (!isCloud() && find(idOrKey).filter(ticket -> ticket.hidden).isPresent()) {
            throw new Refusal(403, "You do not have the permission to see the specified issue.");
        }
        return find(idOrKey)
                .filter(this::shows)
                .orElseThrow(() -> new Refusal(404, "Issue does not exist or you do not have permission to see it."));
    }

    SandboxProject project(String idOrKey) {
        return projects.values().stream()
                .filter(project -> isVisible()
                        && (project.key.equalsIgnoreCase(idOrKey)
                                || Long.toString(project.id).equals(idOrKey)))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, "No project could be found with key '" + idOrKey + "'."));
    }
}
