package dev.bugcast.nightly.internal.pages;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The service's figures, in Prometheus's text format. Counters are this node's own; gauges come from the store. The lines are
 * written directly, since a registry takes too long over the series of thousands of projects.
 */
public final class Metrics {
    private static final Runs NONE = new Runs(0, 0, 0, 0);

    private final Overview overview;
    private final Map<String, Runs> runs = new ConcurrentHashMap<>();

    private record Runs(long good, long failed, double seconds, double longest) {
        Runs plus(Runs more) {
            return new Runs(
                    good + more.good, failed + more.failed, seconds + more.seconds, Math.max(longest, more.longest));
        }
    }

    public Metrics(Overview overview) {
        this.overview = overview;
    }

    public void ran(String project, boolean good, Duration took) {
        double seconds = (double) took.toMillis() / 1000;
        runs.merge(project, new Runs(good ? 1 : 0, good ? 0 : 1, seconds, seconds), Runs::plus);
    }

    String scrape() {
        List<Overview.Health> health = overview.health();
        StringBuilder text = new StringBuilder();
        Family healthy =
                new Family(text, "bugcast_healthy", "gauge", "0 once two scheduled times have passed with no good run");
        health.forEach(each -> healthy.add("", project(each.project()), each.healthy() ? 1 : 0));
        Family lastGood =
                new Family(text, "bugcast_last_good_run_timestamp_seconds", "gauge", "When the last good run started");
        health.forEach(each -> lastGood.add(
                "",
                project(each.project()),
                each.log().lastGood().orElse(Instant.EPOCH).getEpochSecond()));
        Family remaining =
                new Family(text, "bugcast_remaining_bugs", "gauge", "The likeliest number of bugs still to be found");
        overview.forecasts().forEach((key, own) -> {
            own.remaining().forEach((name, bugs) -> remaining.add("", project(key) + release(name), bugs));
        });
        Family duration =
                new Family(text, "bugcast_run_duration_seconds", "summary", "How long runs on this node took");
        runs.forEach((key, own) -> {
            duration.add("_count", project(key), own.good() + own.failed());
            duration.add("_sum", project(key), own.seconds());
        });
        Family longest = new Family(text, "bugcast_run_duration_seconds_max", "gauge", "The longest run on this node");
        runs.forEach((key, own) -> longest.add("", project(key), own.longest()));
        Family total = new Family(text, "bugcast_runs_total", "counter", "Runs on this node");
        for (String key : overview.keys()) {
            Runs own = runs.getOrDefault(key, NONE);
            total.add("", "outcome=\"failed\"," + project(key), own.failed());
            total.add("", "outcome=\"good\"," + project(key), own.good());
        }
        return text.toString();
    }

    /** A project's key holds nothing that needs escaping. */
    private static String project(String key) {
        return "project=\"" + key + '"';
    }

    private static String release(String name) {
        return ",release=\"" + name.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    private record Family(StringBuilder text, String name) {
        Family(StringBuilder text, String name, String type, String help) {
            this(text.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n"), name);
        }

        void add(String suffix, String labels, Number value) {
            text.append(name + suffix + "{" + labels + "} " + value.doubleValue() + "\n");
        }
    }
}
