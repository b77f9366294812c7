package dev.bugcast.history;

import static java.util.Objects.requireNonNull;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.history.Issue.Role;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project as it was known at the end of one day. Forecasts see only this, so nothing later can reach them. */
public final class ProjectView {
    /** A release needs this many bugs before it is forecast. */
    public static final int FEWEST_BUGS = 10;

    /** A release is live for this many days after its last bug, and after it ships. */
    private static final int LIVE_DAYS = 90;

    private final ProjectHistory history;
    private final CountingRules rules;
    private final LocalDate asOf;
    private final double dayPassed;

    private final BugIndex index;

    /** Cached, since each view takes a pass over its bugs. The empty key is the whole project. */
    private final Map<Optional<String>, ReleaseView> releases = new ConcurrentHashMap<>();

    public ProjectView(ProjectHistory history, CountingRules rules, LocalDate asOf) {
        this(history, rules, asOf, 1);
    }

    /**
     * The view on a day that may not be over yet.
     *
     * @param now when the history was read; it matters only if that was on {@code asOf}
     */
    public ProjectView(ProjectHistory history, CountingRules rules, LocalDate asOf, Instant now) {
        this(history, rules, asOf, passed(asOf, now.atZone(rules.zone())));
    }

    private ProjectView(ProjectHistory history, CountingRules rules, LocalDate asOf, double dayPassed) {
        this.dayPassed = dayPassed;
        this.history = history;
        this.index = new BugIndex(history, rules, asOf);
        this.rules = index.rules;
        this.asOf = asOf;
    }

    /** The elapsed share of the day, rounded down to whole hours so that an immediate rerun gives the same forecast. */
    private static double passed(LocalDate day, ZonedDateTime now) {
        return now.toLocalDate().equals(day) ? now.getHour() / 24.0 : 1;
    }

    /** The share of the as-of day that is over: 1, unless the view was taken during it. */
    public double dayPassed() {
        return dayPassed;
    }

    public String key() {
        return history.key();
    }

    public LocalDate asOf() {
        return asOf;
    }

    /** The counting rules, with {@code releaseField: auto} resolved to a field. */
    public CountingRules rules() {
        return rules;
    }

    /**
     * Every issue of the source, for explaining and checking. Later ones are among them, so no forecast may use this.
     */
    public List<Issue> issues() {
        return history.issues();
    }

    /** Every name that a release goes by, at any date. */
    public Set<String> knownReleases() {
        Set<String> names = new TreeSet<>(index.byRelease.keySet());
        history.versions().forEach(version -> names.add(version.name()));
        if (index.dates != null) {
            names.addAll(index.dates.underTest());
            names.addAll(index.plans);
        }
        issues().forEach(issue -> names.addAll(rules.releaseField().of(issue.triage())));
        return names;
    }

    /**
     * The canonical name of a release, given any of its spellings.
     *
     * @throws BadInputException if the project has no such release
     */
    public String releaseNamed(String name) {
        ReleaseCalendar calendar = calendar();
        Optional<String> next = dateReleases().flatMap(dates -> dates.nextAs(name));
        // A pre-release that was published as a GitHub Release must not be taken for the release with its number.
        boolean onlyAPreRelease = next.isPresent()
                && calendar.isCandidate(calendar.subject(name))
                && !knownReleases().contains(name);
        if (calendar.knows(name) && !onlyAPreRelease) {
            return calendar.subject(name);
        }
        Set<String> known = knownReleases();
        return known.stream()
                .filter(name::equalsIgnoreCase)
                .min(Comparator.comparing(other -> !other.equals(name)))
                .or(() -> next)
                .orElseThrow(() -> new BadInputException("There is no release \"" + name + "\"." + hint(name, known)));
    }

    private static String hint(String release, Set<String> known) {
        if (release.contains(",")
                && Stream.of(release.split(",")).map(String::strip).allMatch(known::contains)) {
            return " For several, repeat --release, or write a list in brackets.";
        }
        return known.isEmpty() ? " No bug names any version." : Spelling.suggest(release, known);
    }

    public boolean hasPersonLike(String glob) {
        IgnoredUsers named = new IgnoredUsers(List.of(glob));
        return history.issues().stream()
                .flatMap(issue -> Stream.concat(
                        Stream.ofNullable(issue.reporter()),
                        issue.activity().stream().map(Activity::by)))
                .distinct()
                .anyMatch(named::isNamed);
    }

    public Triage triage(Issue issue) {
        return issue.triageBefore(index.end);
    }

    /** Which versions are releases, and when each shipped or is due. */
    public ReleaseCalendar calendar() {
        return index.calendar;
    }

    /** Present where releases go by dates. */
    public Optional<DateReleases> dateReleases() {
        return Optional.ofNullable(index.dates);
    }

    /** Why the release field was chosen automatically, as a clause; empty where the settings name one. */
    public Optional<String> whyThisField() {
        return Optional.ofNullable(index.because);
    }

    /**
     * Whether escapes can be counted. They cannot where releases go by dates and no bug is marked as found in
     * production.
     */
    public boolean tellsEscapes() {
        return index.dates == null || index.marksProduction;
    }

    /** The versions that some bug is planned for. */
    public Set<String> plannedVersions() {
        return Collections.unmodifiableSet(index.plans);
    }

    /** The releases that a bug counts for. */
    public List<String> releasesOf(Issue bug) {
        return index.releasesOf(bug, triage(bug));
    }

    public SeverityScale severityScale() {
        return index.scale;
    }

    /** Classifies open bugs relative to a release, by the calendar of the given day. */
    public Standings standings(String release, LocalDate day) {
        return new Standings(
                day.equals(asOf) ? calendar() : calendar().on(day),
                release,
                rules.releaseField() == CountingRules.ReleaseField.AFFECTS_VERSIONS && !index.hasOneVersionField);
    }

    /** The same project on another day, for replaying the past. */
    public ProjectView on(LocalDate day) {
        return new ProjectView(history, rules, day);
    }

    /** The versions that a bug with this triage was found in, as against those that it is planned for. */
    public List<String> foundIn(Triage triage) {
        return index.hasOneVersionField ? List.of() : triage.affectsVersions();
    }

    /**
     * A bug's fix versions in the given triage. None for a resolved bug with no history where releases go by dates:
     * such teams set the version on fixing, so it was not the plan on any earlier day.
     */
    public List<String> fixVersionsOf(Issue bug, Triage triage) {
        return index.dates != null && bug.earlier().isEmpty() && triage(bug).resolved() != null
                ? List.of()
                : triage.fixVersions();
    }

    /** The same project, counting other severities; all of them for an empty list. */
    public ProjectView withSeverities(List<String> severities) {
        CountingRules other = rules.withSeverities(severities);
        return other.equals(rules) ? this : new ProjectView(history, other, asOf, dayPassed);
    }

    /** Whether the source says which bugs are resolved. */
    public boolean tellsFixes() {
        return history.tellsFixes();
    }

    /** The same day, as if the tracker did not list these versions. */
    public ProjectView withoutVersions(List<String> names) {
        List<Version> others = history.versions().stream()
                .filter(version -> !names.contains(version.name()))
                .toList();
        ProjectHistory without = new ProjectHistory(
                key(), issues(), others, tellsFixes(), history.severityOrder(), history.work(), gaps());
        return new ProjectView(without, rules, asOf, dayPassed);
    }

    /** The data that are missing from the source. */
    public Gaps gaps() {
        return history.gaps();
    }

    /** The issues other than bugs that are open and planned for some version, work or not. */
    public List<Issue> openAndPlanned() {
        return index.openAndPlanned.values().stream().toList();
    }

    /** Whether the source has planned work as well as bugs. */
    public boolean tellsWork() {
        return history.work() != null;
    }

    /** The issues that are planned work, as far as they had been filed. */
    public List<Issue> work() {
        return Stream.ofNullable(history.work())
                .flatMap(List::stream)
                .filter(issue -> issue.created().isBefore(index.end))
                .toList();
    }

    /** The releases that have a bug, in alphabetical order. */
    public List<String> releaseNames() {
        return index.byRelease.keySet().stream()
                .filter(name -> calendar().release(name).equals(name))
                .toList();
    }

    /** The day that each version shipped, for those that had. */
    public Map<String, LocalDate> shipDates() {
        return calendar().shipDays();
    }

    /** One release, or with null every bug of the project. */
    public ReleaseView release(@Nullable String name) {
        return releases.computeIfAbsent(
                Optional.ofNullable(name).map(calendar()::subject), own -> new ReleaseView(own.orElse(null), index));
    }

    /**
     * The releases that get a nightly forecast. Each has at least {@link #FEWEST_BUGS} bugs, and either has a recent
     * bug or is still to ship. Buckets, superseded versions and releases that shipped long ago are left out.
     */
    public List<String> liveReleases() {
        LocalDate cutoff = asOf.minusDays(LIVE_DAYS);
        List<ReleaseView> large = releaseNames().stream()
                .filter(name ->
                        calendar().isRelease(name) && calendar().successor(name).isEmpty())
                .map(this::release)
                .filter(release -> release.bugs().size() >= FEWEST_BUGS)
                .toList();
        return large.stream()
                .filter(release ->
                        release.shipped().filter(day -> day.isBefore(cutoff)).isEmpty()
                                && (lastBug(release).isAfter(cutoff) || isAwaited(release, large)))
                .map(release -> requireNonNull(release.name()))
                .toList();
    }

    /**
     * Whether a release with no recent bug is still to ship. Many projects never mark a version released, so one with
     * no date ahead counts as abandoned once another release's median bug is later than its last bug.
     */
    private boolean isAwaited(ReleaseView release, List<ReleaseView> all) {
        LocalDate last = lastBug(release);
        Stream<Bug> medianBugs =
                all.stream().map(other -> other.bugs().get(other.bugs().size() / 2));
        return release.awaitsShipping()
                && (release.planned().isPresent()
                        || medianBugs.noneMatch(bug -> bug.filed().isAfter(last)));
    }

    private static LocalDate lastBug(ReleaseView release) {
        return release.bugs().get(release.bugs().size() - 1).filed();
    }

    /** Of the bugs filed since the given day, the share that name no release. */
    public double shareWithoutRelease(LocalDate since) {
        Instant start = since.atStartOfDay(rules.zone()).toInstant();
        return index.bugs.stream()
                .filter(issue -> !issue.created().isBefore(start))
                .mapToInt(issue -> releasesOf(issue).isEmpty() ? 1 : 0)
                .average()
                .orElse(0);
    }

    public CountingStatus verdict(Issue issue, @Nullable String release) {
        if (issue.role() != Role.BUG) {
            return issue.role() == Role.EFFORT ? CountingStatus.EFFORT_ONLY : CountingStatus.NOT_A_BUG;
        }
        if (!issue.created().isBefore(index.end)) {
            return CountingStatus.FILED_LATER;
        }
        Triage triage = issue.triageBefore(index.end);
        if (release != null && !releasesOf(issue).contains(release)) {
            return CountingStatus.OTHER_RELEASE;
        }
        if (!rules.admits(triage)) {
            return CountingStatus.OTHER_SEVERITY;
        }
        return rules.rejects(triage) ? CountingStatus.REJECTED : CountingStatus.COUNTED;
    }
}
