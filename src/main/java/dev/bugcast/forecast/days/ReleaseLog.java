package dev.bugcast.forecast.days;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.SortedDays;
import dev.bugcast.effort.WorkLog;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.names.VersionName;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A release's bugs and testing records, without what was imported, in a form that is quick to read as of any past day.
 * Days are epoch days.
 */
public final class ReleaseLog {
    /** Stands for the reporter of a bug that names none. */
    public static final int NOBODY = -1;

    /** In an unshipped release, a burst within this many last days counts in full, and never as an import. */
    private static final int LAST_WEEKS_DAYS = 21;

    private final ReleaseView view;
    private final VersionName number;
    private final List<BulkImport> imports;
    private final List<BulkImport> lateBursts;
    private final int shipDay;
    private final int[] filed;
    private final int[] reporters;
    private final int people;
    private final RunningDigest bugsDigest;
    private @Nullable Testing testing;

    private record Testing(WorkLog log, RunningDigest digest) {}

    ReleaseLog(ProjectView project, @Nullable String name, Set<LocalDate> projectImports) {
        this.view = project.release(name);
        this.number = project.calendar().name(requireNonNullElse(name, ""));
        // An import cannot be told from a bug bash, and just before shipping only the second reading is safe.
        LocalDate lastImport = view.isReleased() ? view.asOf() : view.asOf().minusDays(LAST_WEEKS_DAYS);
        List<BulkImport> large = BulkImport.among(view.bugs(), projectImports);
        Predicate<BulkImport> isLate = each -> each.day().isAfter(lastImport)
                && !each.opens(project.release(null).bugs());
        this.imports = large.stream().filter(isLate.negate()).toList();
        this.lateBursts = large.stream().filter(isLate).toList();
        List<Bug> bugs = withoutImports(view.bugs());
        Map<String, Integer> ids = new HashMap<>();
        this.filed =
                bugs.stream().mapToInt(bug -> (int) bug.filed().toEpochDay()).toArray();
        this.reporters = bugs.stream()
                .mapToInt(bug ->
                        bug.reporterId() == null ? NOBODY : ids.computeIfAbsent(bug.reporterId(), unused -> ids.size()))
                .toArray();
        this.people = ids.size();
        // Where the day of shipping is unknown, the middle bug's is taken: some versions get most bugs before, and some
        // after.
        int undated = view.isReleased() && filed.length > 0 ? filed[filed.length / 2] : Integer.MAX_VALUE;
        this.shipDay = view.shipped().map(day -> (int) day.toEpochDay()).orElse(undated);
        this.bugsDigest = new RunningDigest(
                filed.length, i -> filed[i], i -> String.valueOf(bugs.get(i).reporterId()));
    }

    /** Replaces each import with a usual day's number of bugs, which have no reporter. */
    private List<Bug> withoutImports(List<Bug> bugs) {
        Set<LocalDate> days = importDays();
        List<Bug> kept = new ArrayList<>(bugs);
        kept.removeIf(bug -> days.contains(bug.filed()));
        imports.forEach(each -> kept.addAll(Collections.nCopies(each.usual(), new Bug(each.day(), null, null))));
        kept.sort(Comparator.comparing(Bug::filed).thenComparing(bug -> String.valueOf(bug.reporterId())));
        return kept;
    }

    private Set<LocalDate> importDays() {
        return imports.stream().map(BulkImport::day).collect(Collectors.toSet());
    }

    public ReleaseView view() {
        return view;
    }

    /** Null for a whole project. */
    public @Nullable String name() {
        return view.name();
    }

    public VersionName number() {
        return number;
    }

    public List<BulkImport> imports() {
        return imports;
    }

    /** The days that look like imports, but are too recent to be taken for them. */
    public List<BulkImport> lateBursts() {
        return lateBursts;
    }

    /** The days of the imports and of the late bursts. */
    Set<LocalDate> largeDays() {
        return Stream.concat(imports.stream(), lateBursts.stream())
                .map(BulkImport::day)
                .collect(Collectors.toSet());
    }

    public boolean hadShipped(int day) {
        return shipDay <= day;
    }

    /** Only for a release that has shipped. */
    public int shipDay() {
        return shipDay;
    }

    /** The number of bugs filed by the end of a day. Bugs are indexed in order of filing. */
    public int bugsOn(int day) {
        return SortedDays.countUntil(filed, day);
    }

    /** The bugs filed after one day, up to and including another. */
    public int filedBetween(int after, int until) {
        return bugsOn(until) - bugsOn(after);
    }

    public int dayOfBug(int index) {
        return filed[index];
    }

    /** A number below {@link #people}, or {@link #NOBODY}. */
    public int reporterOfBug(int index) {
        return reporters[index];
    }

    public int people() {
        return people;
    }

    /** The day by which this share of the bugs known on {@code today} had been filed. There must be at least one. */
    public int dayOfShare(double share, int today) {
        return filed[(int) (share * (bugsOn(today) - 1))];
    }

    /** The exponentially weighted mean of the bugs a day. */
    public double rate(int today, Fading fading) {
        double sum = 0;
        for (int i = bugsOn(today) - 1; i >= 0 && today - filed[i] < fading.reach(); i--) {
            sum += fading.weight(today - filed[i]);
        }
        return sum / fading.days();
    }

    /** Who tested on which day. */
    WorkLog testing() {
        return readTesting().log();
    }

    long bugsDigest(int day) {
        return bugsDigest.of(bugsOn(day));
    }

    long testingDigest(int day) {
        return readTesting().digest().of(testing().sizeOn(day));
    }

    /** Reading activity is slow, and most of a project's releases are never asked for theirs. */
    private synchronized Testing readTesting() {
        if (testing == null) {
            Set<LocalDate> imported = importDays();
            WorkLog log = new WorkLog(view.testingDays().stream()
                    .filter(work -> !imported.contains(work.day()))
                    .toList());
            testing = new Testing(log, new RunningDigest(log.sizeOn(Integer.MAX_VALUE), log::day, log::person));
        }
        return testing;
    }
}
