package dev.bugcast.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SimulatedRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/** Whole runs of the launcher, with a 512 MB heap, against a sandbox of simulated bugs. Run by {@code bench/run}. */
final class ScaleBenchmark {
    private static final int ACTIVITIES = 10;
    private static final Pattern PEAK_RESIDENT = Pattern.compile("VmHWM:\\s+(\\d+)");

    private ScaleBenchmark() {}

    public static void main(String[] args) throws Exception {
        System.out.println("flavour       bugs  night  seconds  resident MB  requests  MB read");
        for (Flavor flavor : Flavor.values()) {
            for (int bugs : new int[] {1000, 10_000, 100_000}) {
                Path folder = Files.createTempDirectory("bugcast-scale");
                try (Rig rig = new Rig(folder, flavor)) {
                    rig.clock.set(Instant.now());
                    rig.site.load(history(bugs), Instant.MAX);
                    rig.configure("projects: [{key: BIG, releases: ['1.0']}]");
                    rig.run("setup").succeeded();
                    for (String night : List.of("first", "quiet")) {
                        System.out.printf(Locale.ROOT, "%-11s %6d  %s  %s%n", flavor, bugs, night, measure(rig));
                    }
                } finally {
                    PathUtils.deleteDirectory(folder);
                }
            }
        }
    }

    /** One release over two years, which is the worst case: every bug is in the one forecast. */
    private static ProjectHistory history(int bugs) {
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
                    return new Issue(
                            bug.key(),
                            bug.type(),
                            bug.role(),
                            bug.created(),
                            bug.reporter(),
                            bug.assignee(),
                            bug.triage(),
                            List.of(),
                            activity);
                })
                .toList();
        assertThat(issues).hasSize(bugs);
        return new ProjectHistory("BIG", issues, List.of());
    }

    private static String measure(Rig rig) throws Exception {
        rig.requests.clear();
        rig.bytes.set(0);
        Path log = rig.folder.resolve("log");
        ProcessBuilder launcher = new ProcessBuilder(
                        System.getProperty("launcher"),
                        "run",
                        "--config",
                        rig.config().toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        launcher.environment().put("JAVA_OPTS", "-Xmx512m");
        long start = System.nanoTime();
        Process run = launcher.start();
        long residentKilobytes = 0;
        while (!run.waitFor(50, TimeUnit.MILLISECONDS)) {
            residentKilobytes = Math.max(residentKilobytes, peakResident(run));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        assertThat(run.exitValue()).as(Files.readString(log)).isZero();
        return String.format(
                Locale.ROOT,
                "%7.1f  %11d  %8d  %7.2f",
                seconds,
                residentKilobytes / 1024,
                rig.requests.size(),
                rig.bytes.get() / 1e6);
    }

    /** Only Linux tells, and only while the process lives. */
    private static long peakResident(Process run) {
        try {
            return largest(PEAK_RESIDENT, Files.readString(Path.of("/proc", Long.toString(run.pid()), "status")));
        } catch (IOException gone) {
            return 0;
        }
    }

    private static long largest(Pattern figure, String text) {
        return figure.matcher(text)
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .max()
                .orElse(0);
    }
}
