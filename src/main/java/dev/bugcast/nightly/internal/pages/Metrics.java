package dev.bugcast.nightly.internal.pages;

import dev.bugcast.nightly.internal.run.RunLog;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The service's figures, as Prometheus text. Counters are this node's own; gauges come from the store. */
public final class Metrics {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Health health;
    private final MultiGauge remaining;

    public Metrics(Health health) {
        this.health = health;
        this.remaining = MultiGauge.builder("bugcast.remaining.bugs")
                .description("The likeliest number of bugs still to be found")
                .register(registry);
        for (String project : health.projects()) {
            runs(project, true);
            runs(project, false);
            Gauge.builder("bugcast.healthy", () -> health.isGood(project) ? 1 : 0)
                    .description("0 once two scheduled times have passed with no good run")
                    .tag("project", project)
                    .register(registry);
            Gauge.builder(
                            "bugcast.last.good.run.timestamp.seconds",
                            () -> new RunLog(health.database(), project)
                                    .lastGood()
                                    .map(Instant::getEpochSecond)
                                    .orElse(0L))
                    .description("When the last good run started")
                    .tag("project", project)
                    .register(registry);
        }
    }

    public void ran(String project, boolean good, Duration took) {
        runs(project, good).increment();
        Timer.builder("bugcast.run.duration")
                .description("How long runs on this node took")
                .tag("project", project)
                .register(registry)
                .record(took);
    }

    synchronized String scrape() {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        for (String project : health.projects()) {
            health.database().forecasts(project).latest().forEach((release, forecast) -> {
                if (forecast.hasNonNull("remaining")) {
                    rows.add(MultiGauge.Row.of(
                            Tags.of("project", project, "release", release),
                            forecast.path("remaining").path("p50").asLong()));
                }
            });
        }
        remaining.register(rows, true);
        return registry.scrape();
    }

    private Counter runs(String project, boolean good) {
        return Counter.builder("bugcast.runs")
                .description("Runs on this node")
                .tags("project", project, "outcome", good ? "good" : "failed")
                .register(registry);
    }
}
