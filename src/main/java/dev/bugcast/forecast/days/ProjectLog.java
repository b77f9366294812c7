package dev.bugcast.forecast.days;

import static java.util.Objects.requireNonNullElseGet;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import dev.bugcast.history.names.VersionName;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every release of a project, read once. A past day is read by cutting today's records off there, so a replay costs no
 * new view of the project, and never sees past the as-of date. Days are epoch days.
 */
public final class ProjectLog {
    /** Where this share of the bugs comes from people who file only one, a project is half open to the public. */
    private static final double HALF_PUBLIC_SHARE = 0.02;

    /** This many one-time reporters are ignored, since any team has a few, above all in its first weeks. */
    private static final int ONE_TIME_ALLOWANCE = 8;

    private static final int YEAR = 365;

    private final ProjectView view;
    private final ReleaseLog whole;
    private final Map<String, ReleaseLog> releases = new ConcurrentSkipListMap<>();
    private final Map<String, ReleaseLog> unlisted = new ConcurrentHashMap<>();
    private final List<Shipment> shipments = new ArrayList<>();

    /** A version that has shipped, whether or not any bug names it. */
    public record Shipment(String name, VersionName number, int day) {}

    public ProjectLog(ProjectView view) {
        this.view = view;
        // Each takes a pass over its bugs, so they are read side by side.
        List<@Nullable String> wholeAndEach = new ArrayList<>(view.releaseNames());
        wholeAndEach.add(0, null);
        wholeAndEach.parallelStream().forEach(view::release);
        this.whole = new ReleaseLog(view, null, Set.of());
        Set<LocalDate> imports = whole.largeDays();
        view.releaseNames().parallelStream().forEach(name -> releases.put(name, new ReleaseLog(view, name, imports)));

        view.shipDates()
                .forEach((name, day) ->
                        shipments.add(new Shipment(name, view.calendar().name(name), (int) day.toEpochDay())));
    }

    public ProjectView view() {
        return view;
    }

    public int today() {
        return (int) view.asOf().toEpochDay();
    }

    /** With null, every bug of the project. */
    public ReleaseLog release(@Nullable String name) {
        if (name == null) {
            return whole;
        }
        String own = view.calendar().subject(name);
        return requireNonNullElseGet(
                releases.get(own),
                () -> unlisted.computeIfAbsent(own, unused -> new ReleaseLog(view, own, whole.largeDays())));
    }

    /** The releases that had a bug by this day, apart from one. */
    public List<ReleaseLog> othersOn(int day, ReleaseLog apartFrom) {
        String own = apartFrom.name() == null ? "" : view.calendar().release(apartFrom.name());
        return releases.values().stream()
                .filter(other -> !own.equals(other.name()) && other.bugsOn(day) > 0)
                .toList();
    }

    public List<Shipment> shipmentsOn(int day) {
        return shipments.stream().filter(shipment -> shipment.day() <= day).toList();
    }

    /**
     * Near 1 for an in-house team, where the same people file all bugs, and near 0 for a public project. It falls with
     * the share of the last year's bugs whose reporter filed no other, which is the Good-Turing estimate of the chance
     * that the next reporter is new.
     */
    public double inHouseShare(int day) {
        int[] filed = new int[whole.people()];
        int all = 0;
        int once = 0;
        for (int i = whole.bugsOn(day - YEAR), bugs = whole.bugsOn(day); i < bugs; i++) {
            int reporter = whole.reporterOfBug(i);
            if (reporter != ReleaseLog.NOBODY) {
                all++;
                filed[reporter]++;
                if (filed[reporter] == 1) {
                    once++;
                } else if (filed[reporter] == 2) {
                    once--;
                }
            }
        }
        double oneTimeShare = Math.max(0, once - ONE_TIME_ALLOWANCE) / (all + 10.0) / HALF_PUBLIC_SHARE;
        return 1 / (1 + pow(oneTimeShare, 4));
    }

    /**
     * The days since anybody filed a bug of any kind, or worked on one. It is exact from {@code atLeast}, and 0 below.
     */
    public long silentDays(int atLeast) {
        ReleaseView all = whole.view();
        LocalDate today = all.asOf();
        LocalDate since = today.minusDays(atLeast);
        if (all.filedBetween(since, today) > 0 || all.uncountedBetween(since, today) > 0) {
            return 0;
        }
        ZoneId zone = view.rules().zone();
        Stream<LocalDate> filed = view.issues().stream()
                .filter(issue -> issue.role() == Issue.Role.BUG)
                .map(issue -> LocalDate.ofInstant(issue.created(), zone))
                .filter(day -> !day.isAfter(today));
        return Stream.concat(all.workDays().stream().map(WorkDay::day), filed)
                .mapToLong(day -> ChronoUnit.DAYS.between(day, today))
                .min()
                .orElse(0);
    }

    /** A digest of all the data that a forecast of this release on this day reads. */
    public long digest(ReleaseLog release, int day) {
        long digest = RunningDigest.mix(whole.bugsDigest(day), release.testingDigest(day));
        digest = RunningDigest.mix(digest, Math.min(day + 1, release.shipDay()));
        digest = RunningDigest.mix(mixed(digest, release, day), day);
        for (ReleaseLog other : othersOn(day, release)) {
            digest = mixed(digest, other, day);
        }
        for (Shipment shipment : shipmentsOn(day)) {
            digest = RunningDigest.mix(RunningDigest.mix(digest, shipment.name()), shipment.day());
        }
        return digest;
    }

    private static long mixed(long digest, ReleaseLog release, int day) {
        return RunningDigest.mix(RunningDigest.mix(digest, String.valueOf(release.name())), release.bugsDigest(day));
    }
}
