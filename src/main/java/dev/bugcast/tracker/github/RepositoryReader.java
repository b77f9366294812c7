package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.bugcast.Digest;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.store.ValueCatalogue;
import dev.bugcast.tracker.Generation;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.LastSync;
import dev.bugcast.tracker.NonBugTypes;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.WorkSource;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One read of a repository, in few requests. One list of its issues serves the bugs, the effort issues and the work.
 */
final class RepositoryReader implements ProjectReader, WorkSource {
    /** Raise this when issues are read differently, so that every stored one is read again. */
    private static final int READER_VERSION = 4;

    /** Deleting a comment may not mark an issue as updated, so all is read again this often. */
    private static final Duration READ_ALL_EVERY = Duration.ofDays(30);

    /**
     * Kept between syncs. Times are in epoch milliseconds.
     *
     * @param generation with {@code values}, the parts of a {@link Generation}
     * @param readAll when every issue was last read
     * @param cursor the store holds every change up to this moment
     */
    record Memory(
            @JsonProperty("recipe") String fingerprint,
            int generation,
            Map<String, String> values,
            long readAll,
            long cursor,
            IssueTypes types,
            IssueIndex index) {
        Memory {
            fingerprint = requireNonNullElse(fingerprint, "");
            values = requireNonNullElse(values, Map.of());
            types = requireNonNullElseGet(types, IssueTypes::new);
            index = requireNonNullElseGet(index, IssueIndex::new);
        }
    }

    private final GitHubApi api;
    private final Repository repository;
    private final Labelling labelling;
    private final NonBugTypes otherTypes;
    private final Map<String, Version> milestones;
    private final Memory memory;
    private final Generation generation;
    private final String issueFingerprint;
    private final Instant started;

    /** Null on a night that reads only what has changed. */
    private final @Nullable Bookmarks fullRead;

    private final Listing listing;

    RepositoryReader(GitHubApi api, Repository repository, Labelling labelling, LastSync last) {
        this.api = api;
        this.repository = repository;
        this.labelling = labelling;
        otherTypes = new NonBugTypes(labelling.settings());
        milestones = repository.versions();
        memory = last.state()
                .memory(Memory.class)
                .orElseGet(() -> new Memory("", 0, Map.of(), 0, 0, new IssueTypes(), new IssueIndex()));
        Instant now = api.now().minus(CLOCK_MARGIN);
        Map<String, String> values = labelling.values();
        milestones.forEach((id, milestone) ->
                values.put("milestone:" + id, id.startsWith(Milestones.RELEASE) ? "" : milestone.name()));
        generation = new Generation(memory.generation(), memory.values()).next(values);
        issueFingerprint = issueFingerprint();
        boolean continues = memory.fingerprint().equals(issueFingerprint)
                && Instant.ofEpochMilli(memory.readAll()).plus(READ_ALL_EVERY).isAfter(now);
        fullRead = continues ? null : new Bookmarks(api, last.bookmarks(), issueFingerprint + labelMeanings(), now);
        started = fullRead == null ? now : fullRead.started();
        listing = new Listing(api, repository, labelling, fullRead == null ? api::page : fullRead, memory.types());
        if (continues) {
            listing.listChanges(
                    memory.index(),
                    Instant.ofEpochMilli(memory.cursor()),
                    last.state().omissions().missingHistory());
        }
        boolean sameWork = last.state().cursor(Issue.Role.WORK).query().equals(fingerprint());
        listing.complete(!continues || !sameWork, last.issueIds());
    }

    private String issueFingerprint() {
        Settings settings = labelling.settings();
        List<Object> inputs = List.of(
                READER_VERSION,
                api.config().url(),
                repository.described().path("id"),
                api.account().path("id"),
                settings.issueTypes(),
                settings.severityField(),
                settings.meanings().production(),
                generation.number(),
                memory.types().generation(repository));
        return Digest.of(inputs.toString());
    }

    /** Pages that were kept under other names of labels are of no use. */
    private List<Object> labelMeanings() {
        Map<String, String> labels = labelling.values();
        labels.values().removeIf(String::isEmpty);
        return List.of(labels.entrySet(), workLabels());
    }

    /** The settings, and the labels that make an issue work or effort. Renaming one marks no issue as updated. */
    private String workLabels() {
        List<String> deciding = labelling.names().stream()
                .filter(label -> otherTypes.isEffort("", List.of(label))
                        || otherTypes.isWork("", List.of(label)) != otherTypes.isWork("", List.of()))
                .toList();
        return labelling.settings().meanings().work().toString() + deciding + otherTypes.effortFingerprint();
    }

    IssueIndex index() {
        return listing.index();
    }

    @Override
    public Instant started() {
        return started;
    }

    /** GitHub asks that requests go one at a time. */
    @Override
    public int threads() {
        return 1;
    }

    @Override
    public IssueSource bugs() {
        return issues(Issue.Role.BUG);
    }

    @Override
    public Optional<IssueSource> effortIssues() {
        return otherTypes.effortNames().isEmpty() ? Optional.empty() : Optional.of(issues(Issue.Role.EFFORT));
    }

    /** What a run that was cut off has staged since the full read began is kept. */
    private IssueSource issues(Issue.Role role) {
        Timelines timelines = new Timelines(api, repository, fullRead == null ? api::page : fullRead);
        Instant readAgainBefore = fullRead == null ? Instant.MIN : started;
        return new ListedIssues(
                listing, timelines, new BugReader(labelling, milestones, role), issueFingerprint, readAgainBefore);
    }

    @Override
    public WorkSource work() {
        return this;
    }

    @Override
    public String fingerprint() {
        return WorkSource.digest(issueFingerprint + workLabels());
    }

    /** A milestone can be reopened, so all open work that has one is kept. */
    @Override
    public boolean isAwaited(String versionId) {
        return true;
    }

    @Override
    public Listed list(Optional<Instant> changedSince, Instant finishedSince, Set<Long> openIds, Consumer<Item> each) {
        listing.work().forEach(each);
        return listing.isWhole() ? Listed.ALL : Listed.CHANGES;
    }

    @Override
    public Set<Long> hiddenAmong(Set<Long> ids) {
        return ids.stream()
                .filter(number -> !listing.hasSeen(number) && repository.hides(number))
                .collect(Collectors.toSet());
    }

    @Override
    public void confirmAccess() {
        repository.requireVisible();
    }

    @Override
    public Findings findings() {
        Map<String, String> severities = new TreeMap<>();
        labelling
                .severityLabels()
                .forEach(label -> severities.put(label, requireNonNull(labelling.severity(List.of(label)))));
        Memory next = new Memory(
                issueFingerprint,
                generation.number(),
                generation.values(),
                fullRead == null ? memory.readAll() : started.toEpochMilli(),
                Math.min(listing.newest().toEpochMilli(), started.toEpochMilli()),
                memory.types(),
                listing.index());
        ValueCatalogue values = ValueCatalogue.withAliases(labelling.severityOrder(), Triage.PRIORITY, severities);
        return new Findings(wasResumed() ? started : api.now(), milestones, List.of(), values, next);
    }

    @Override
    public boolean wasResumed() {
        return fullRead != null && fullRead.isResumed();
    }
}
