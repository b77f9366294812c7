package dev.bugcast.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SimulatedRelease;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Whole runs of the launcher, with a 512 MB heap, against a sandbox of simulated bugs. Run by {@code bench/run}. */
final class ScaleBenchmark {
    private static final int ACTIVITIES = 10;

    private ScaleBenchmark() {}

    public static void main(String[] args) throws Exception {
        System.out.println("flavour       bugs  night  seconds  resident MB  requests  MB read");
        for (Flavor flavor : Flavor.values()) {
            for (int bugs : sizes(args, 1000, 10_000, 100_000, 1_000_000)) {
                Path folder = Files.createTempDirectory("bugcast-scale");
                try (Rig rig = new Rig(folder, flavor)) {
                    rig.clock.set(Instant.now());
                    rig.site.load(history(bugs), Instant.MAX);
                    rig.configure("projects: [{key: BIG, releases: ['1.0']}]");
                    rig.run("setup").succeeded();
                    for (String night : List.of("first", "quiet")) {
                        System.out.printf(Locale.ROOT, "%-11s %7d  %s  %s%n", flavor, bugs, night, measure(rig));
                    }
                } finally {
                    PathUtils.deleteDirectory(folder);
                }
            }
        }
    }

    static int[] sizes(String[] args, int... usual) {
        return args.length == 0
                ? usual
                : Stream.of(args).mapToInt(Integer::parseInt).toArray();
    }

    /** One release over two years, which is the worst case: every bug is in the one forecast. */
    static ProjectHistory history(int bugs) {
        List<Issue> issues = SimulatedRelease.of(
                        "1.0", LocalDate.now().minusDays(800), (int) (1.25 * bugs), 0.00007, 50)
                .bugs("BIG", 1, 730, 1)
                .stream()
                .limit(bugs)
                .map(bug -> {
                    List<Activity> activity = new ArrayList<>(bug.activity());
                    while (activity.size() < ACTIVITIES) {
                        activity.add(new Activity(
                                Activity.Kind.COMMENT,
                                bug.created().plus(Duration.ofHours(5L * activity.size())),
                                activity.size() % 2 == 0 ? bug.assignee() : bug.reporter(),
                                false));
                    }
                    return bug.withHistory(bug.triage(), List.of(), activity);
                })
                .toList();
        assertThat(issues).hasSize(bugs);
        return new ProjectHistory("BIG", issues, List.of());
    }

    private static String measure(Rig rig) throws Exception {
        rig.requests.clear();
        rig.bytes.set(0);
        Launched run = Launched.of(rig.folder, "run", "--config", rig.config().toString());
        return String.format(
                Locale.ROOT,
                "%7.1f  %11d  %8d  %7.2f",
                run.seconds(),
                run.residentMegabytes(),
                rig.requests.size(),
                rig.bytes.get() / 1e6);
    }
}
