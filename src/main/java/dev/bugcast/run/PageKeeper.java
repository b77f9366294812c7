package dev.bugcast.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.config.Config;
import dev.bugcast.publish.ForecastWriter;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.PastForecast;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.html.HtmlReport;
import dev.bugcast.store.ForecastStore;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Stores a run's forecasts for the service's pages. Rendering a report takes longer than the rest of a small run, and
 * most are never opened. So this stores the forecast, its settings and a snapshot of its issues, and {@link Reports}
 * renders it on request.
 */
final class PageKeeper {
    static final String MADE_AT = "madeAt";
    static final String LAST_VERDICT = "lastVerdict";
    private static final String ISSUE = "issue";

    /**
     * The most issues for which a snapshot is kept. More would load too slowly for a visitor, so the service renders
     * such a project's reports during the run.
     */
    private static final int QUICKLY_READ = 10_000;

    private final StoredProject stored;
    private final ProjectReading reading;
    private final Map<String, JsonNode> pages;
    private final ReportInputs inputs;
    private final boolean drawsAtOnce;
    private boolean copied;

    PageKeeper(
            StoredProject stored, Config config, ProjectReading reading, List<Integer> horizons, boolean byTheService) {
        this.stored = stored;
        this.reading = reading;
        this.pages = new HashMap<>(stored.forecasts().latest());
        boolean large = reading.view().issues().size() > QUICKLY_READ;
        // Files of test runs may have changed by the time that the report is asked for.
        boolean transientInputs =
                wasReadUnderFlags() || !stored.project().testRuns().isEmpty();
        this.drawsAtOnce = transientInputs || (large && byTheService);
        this.inputs = new ReportInputs(
                ReportInputs.unusual(reading.settings(), config.tracker().kind()),
                !reading.problem().isEmpty(),
                config.zone().getId(),
                horizons,
                reading.nights().keys(),
                large || transientInputs ? ReportInputs.NO_COPY : freeCopy());
    }

    /** Whether flags made this run read other issues than usual. Those are gone from the store by now. */
    private boolean wasReadUnderFlags() {
        try {
            return !StoredProject.readAlike(reading.settings(), stored.lastSettings());
        } catch (BadInputException noLongerValid) {
            return true;
        }
    }

    /**
     * Replaces a page that says "ship" if the new forecast does not. Call it before publishing, so that a tracker
     * failure or a crash cannot leave the old verdict on show.
     */
    void leaveShip(ReleaseReport report) {
        PastForecast now = PastForecast.of(report.forecast());
        JsonNode page = pages.get(release(report));
        if (page != null
                && !now.saysShip()
                && PastForecast.read(page)
                        .filter(shown -> shown.saysShip() && !shown.asOf().isAfter(now.asOf()))
                        .isPresent()) {
            put(report, page.path(ISSUE).asText(), "");
        }
    }

    /**
     * Stores a published forecast's page, and deletes pages of the same issue under another release name, such as
     * "next" once it has a number.
     */
    void keep(ForecastWriter.Outcome published) {
        if (published.written()) {
            ReleaseReport report = published.report();
            put(report, published.issueKey(), drawsAtOnce ? HtmlReport.of(List.of(report)) : "");
            delete((release, page) -> !release.equals(release(report))
                    && page.path(ISSUE).asText().equals(published.issueKey()));
        }
    }

    /** Deletes the pages of all other releases. Call it only after a run that covered the whole project. */
    void keepOnly(List<ReleaseReport> reports) {
        List<String> releases = reports.stream().map(PageKeeper::release).toList();
        delete((release, page) -> !releases.contains(release));
    }

    private void put(ReleaseReport report, String issue, String html) {
        if (!copied && inputs.copy() != ReportInputs.NO_COPY) {
            ReportInputs.issues(stored, inputs.copy()).copyFrom(stored.issues());
            copied = true;
        }
        ObjectNode page = ForecastJson.forIndex(report)
                .put(MADE_AT, reading.readAt().toString())
                .put(ISSUE, issue)
                .put(
                        ForecastJson.ISSUE_URL,
                        issue.isEmpty() ? null : report.page(issue).orElse(null));
        inputs.addTo(page);
        if (report.forecast().decision() == null) {
            report.past().stream()
                    .filter(night -> night.call() != null)
                    .reduce((older, newer) -> newer)
                    .ifPresent(night -> page.set(LAST_VERDICT, night.toJson()));
        }
        Set<Integer> before = copiesInUse();
        stored.forecasts().putPage(new ForecastStore.Page(release(report), page, html));
        pages.put(release(report), page);
        clearUnused(before);
    }

    private void delete(BiPredicate<String, JsonNode> test) {
        Set<Integer> before = copiesInUse();
        Map.copyOf(pages).forEach((release, page) -> {
            if (test.test(release, page)) {
                stored.forecasts().deletePage(release);
                pages.remove(release);
            }
        });
        clearUnused(before);
    }

    private Set<Integer> copiesInUse() {
        Set<Integer> copies = new HashSet<>();
        pages.values().forEach(page -> ReportInputs.of(page).ifPresent(kept -> copies.add(kept.copy())));
        copies.remove(ReportInputs.NO_COPY);
        return copies;
    }

    private int freeCopy() {
        Set<Integer> used = copiesInUse();
        int copy = 1;
        while (used.contains(copy)) {
            copy++;
        }
        return copy;
    }

    private void clearUnused(Set<Integer> copies) {
        Set<Integer> used = copiesInUse();
        copies.stream()
                .filter(copy -> !used.contains(copy))
                .forEach(copy -> ReportInputs.issues(stored, copy).clear());
    }

    private static String release(ReleaseReport report) {
        return requireNonNullElse(report.forecast().release(), "");
    }
}
