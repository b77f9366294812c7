package dev.bugcast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.core.metrics.Summary;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.function.Uncheck;

/** The service's figures, for Prometheus. Counters are this node's own; gauges come from the store. */
public final class Metrics {
    private static final String GOOD = "good";
    private static final String FAILED = "failed";

    private final Overview overview;
    private final Counter runs = Counter.builder()
            .name("bugcast_runs_total")
            .help("Runs on this node")
            .labelNames("project", "outcome")
            .withoutExemplars()
            .build();
    private final Summary durations = Summary.builder()
            .name("bugcast_run_duration_seconds")
            .help("How long runs on this node took")
            .labelNames("project")
            .withoutExemplars()
            .build();
    private final Map<String, Double> longestSeconds = new ConcurrentHashMap<>();

    public Metrics(Overview overview) {
        this.overview = overview;
    }

    void ran(String project, boolean good, Duration took) {
        double seconds = (double) took.toMillis() / 1000;
        runs.labelValues(project, good ? GOOD : FAILED).inc();
        durations.labelValues(project).observe(seconds);
        longestSeconds.merge(project, seconds, Math::max);
    }

    /** The gauges are made afresh, so that a release that is no longer forecast has none. */
    String scrape() {
        Gauge healthy = gauge("bugcast_healthy", "0 once two scheduled times have passed with no good run", "project");
        Gauge lastGood = gauge("bugcast_last_good_run_timestamp_seconds", "When the last good run started", "project");
        Gauge remaining =
                gauge("bugcast_remaining_bugs", "The likeliest number of bugs still to be found", "project", "release");
        Gauge longest = gauge("bugcast_run_duration_seconds_max", "The longest run on this node", "project");
        for (Overview.Health each : overview.health()) {
            healthy.labelValues(each.project()).set(each.healthy() ? 1 : 0);
            lastGood.labelValues(each.project())
                    .set((double) each.log().lastGood().orElse(Instant.EPOCH).getEpochSecond());
            // A counter that first shows as 1 would hide that run from Prometheus's increase().
            runs.initLabelValues(each.project(), GOOD);
            runs.initLabelValues(each.project(), FAILED);
        }
        overview.forecasts()
                .forEach((project, own) -> own.remaining()
                        .forEach((release, bugs) ->
                                remaining.labelValues(project, release).set(bugs.doubleValue())));
        longestSeconds.forEach(
                (project, seconds) -> longest.labelValues(project).set(seconds));

        MetricSnapshots all = MetricSnapshots.of(
                healthy.collect(),
                lastGood.collect(),
                remaining.collect(),
                longest.collect(),
                durations.collect(),
                runs.collect());
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Uncheck.run(() -> PrometheusTextFormatWriter.create().write(text, all));
        return text.toString(UTF_8);
    }

    private static Gauge gauge(String name, String help, String... labels) {
        return Gauge.builder()
                .name(name)
                .help(help)
                .labelNames(labels)
                .withoutExemplars()
                .build();
    }
}
