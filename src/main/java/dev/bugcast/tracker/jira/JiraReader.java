package dev.bugcast.tracker.jira;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Digest;
import dev.bugcast.config.Filter;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.history.facts.JiraChangelog;
import dev.bugcast.store.ValueCatalogue;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.LastSync;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.WorkSource;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** One read of a Jira project. */
final class JiraReader implements ProjectReader {
    /** Raise this when issues are read differently, so that every stored one is read again. */
    private static final int READER_VERSION = 3;

    /**
     * Kept between syncs.
     *
     * @param generation rises when versions are merged or a value is renamed, which marks no issue as updated
     * @param listedValues the keys of the site's priorities and resolutions
     * @param holders for each value of a custom severity, an issue that has it
     */
    record Memory(int generation, List<String> listedValues, Map<String, Long> holders) {
        static final Memory NONE = new Memory(0, List.of(), Map.of());

        Memory {
            listedValues = requireNonNullElse(listedValues, List.of());
            holders = requireNonNullElse(holders, Map.of());
        }
    }

    private final Site site;
    private final String project;
    private final Settings settings;
    private final ValueCatalogue storedValues;
    private final Memory memory;
    private final Map<String, Version> versions;
    private final Fields.Field severity;
    private final List<String> severityFields;
    private final IssueReader reader;
    private final ValueLists valueLists;
    private final Instant started;
    private int generation;

    /** The settings must {@link Site#withBugTypes name the bug types}. */
    JiraReader(Site site, Projects.Visible visible, Settings settings, LastSync last) {
        this.site = site;
        this.project = visible.key();
        this.settings = settings;
        storedValues = last.state().values();
        memory = last.state().memory(Memory.class).orElse(Memory.NONE);
        versions = site.projects().versions(project);
        severity = site.fields().severity(settings.severityField(), project);
        site.requireSound(visible, settings);
        ProductionMarker marker = settings.meanings().production();
        Fields.Field production = site.fields().production(marker, visible.id());
        List<String> second = settings.meanings().namesSeverityField()
                ? List.of()
                : site.fields().secondSeverities(visible.id());
        severityFields =
                Stream.concat(Stream.of(severity.id()), second.stream()).toList();
        reader = new IssueReader(
                site, severity, second, new JiraChangelog.Marking(production.id(), production.name(), marker));
        valueLists = ValueLists.read(site.api(), visible.id(), severity);
        boolean merged = !versions.keySet().containsAll(last.versionIds());
        boolean renamed = valueLists.outdate(storedValues.names(), memory.listedValues());
        generation = memory.generation() + (merged || renamed ? 1 : 0);
        reader.sample(memory.holders().values());
        started = site.now();
    }

    @Override
    public Instant started() {
        return started;
    }

    @Override
    public int threads() {
        return site.config().parallelRequests();
    }

    @Override
    public IssueSource bugs() {
        List<String> types = settings.jql() == null ? settings.issueTypes() : List.of();
        return new JqlSource(site, reader, Issue.Role.BUG, fingerprint(), Jql.bugs(project, settings), project, types);
    }

    @Override
    public Optional<IssueSource> effortIssues() {
        Filter filter = settings.effortJql();
        List<String> types = settings.meanings().effort().names();
        if (filter == null && types.isEmpty()) {
            return Optional.empty();
        }
        String within = filter == null || filter.confined() ? project : null;
        String jql = Jql.effort(project, types, filter);
        return Optional.of(new JqlSource(
                site, reader, Issue.Role.EFFORT, fingerprint(), jql, within, filter == null ? types : List.of()));
    }

    private String fingerprint() {
        ProductionMarker marker = settings.meanings().production();
        List<Object> inputs =
                List.of(READER_VERSION, site.config().url(), site.accountId(), severityFields, marker, generation);
        return Digest.of(inputs.toString());
    }

    @Override
    public boolean noticeRenames() {
        boolean renamed = generation == memory.generation()
                && reader.namesSeen().entrySet().stream()
                        .anyMatch(seen -> !storedValues
                                .names()
                                .getOrDefault(seen.getKey(), seen.getValue())
                                .equals(seen.getValue()));
        if (renamed) {
            generation++;
        }
        return renamed;
    }

    @Override
    public WorkSource work() {
        return new WorkList(site, project, settings, reader, WorkSource.awaited(versions, started));
    }

    @Override
    public Set<Long> hiddenAmong(Set<Long> ids) {
        Set<Long> notArchived = new TreeSet<>(ids);
        notArchived.removeAll(reader.archived());
        return site.search().hiddenAmong(notArchived);
    }

    @Override
    public void confirmAccess() {
        site.confirmLogin();
        site.projects().requireBrowsing(project);
    }

    @Override
    public Findings findings() {
        // A version made during the read may already be on some issues. One deleted during it is noticed next time.
        if (!versions.keySet().containsAll(reader.versionsSeen())) {
            versions.putAll(site.projects().versions(project));
        }
        Map<String, String> names = new TreeMap<>(storedValues.names());
        names.putAll(reader.namesSeen());
        Map<String, String> listed = valueLists.all();
        names.replaceAll(listed::getOrDefault);
        ValueCatalogue values =
                new ValueCatalogue(severity.id(), valueLists.severityOrder(names.keySet()), names, otherNames());
        Map<String, Long> holders = new TreeMap<>(memory.holders());
        holders.putAll(reader.holders());
        return new Findings(
                site.now(), versions, List.of(), values, new Memory(generation, List.copyOf(listed.keySet()), holders));
    }

    /** A value that no issue has ever changed to is in no changelog, so Jira is asked in English when one is new. */
    private Map<String, Set<String>> otherNames() {
        Map<String, Set<String>> names = new TreeMap<>();
        BiConsumer<String, String> add = (value, name) ->
                names.computeIfAbsent(value, unused -> new TreeSet<>()).add(name);
        for (Map<String, Set<String>> known : List.of(storedValues.otherNames(), reader.originalNames())) {
            known.forEach((value, others) -> others.forEach(name -> add.accept(value, name)));
        }
        boolean anyNew =
                !storedValues.names().keySet().containsAll(reader.namesSeen().keySet());
        boolean neverAsked =
                storedValues.otherNames().isEmpty() && !reader.namesSeen().isEmpty();
        if (anyNew || neverAsked) {
            for (String field : List.of(Triage.PRIORITY, ValueCatalogue.RESOLUTION)) {
                JsonLists.byId(field + ":", site.api().inEnglish("/" + field), "name")
                        .forEach(add);
            }
        }
        return names;
    }
}
