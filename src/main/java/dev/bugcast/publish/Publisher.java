package dev.bugcast.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.jira.Issues;
import dev.bugcast.jira.Issues.Card;
import dev.bugcast.jira.JiraException;
import dev.bugcast.jira.RichText;
import dev.bugcast.jira.Site;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.Night;
import dev.bugcast.report.Story;
import dev.bugcast.store.Database;
import dev.bugcast.store.internal.VersionNames;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes a project's forecasts. Every step first looks at what Jira holds and writes only the difference, so a run that
 * died anywhere is finished by the next, and a second run on the same data writes nothing.
 */
public final class Publisher {
    private static final String PROPERTY = "bugcast.forecast";

    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

    private final Site site;
    private final String project;
    private final Settings settings;
    private final FieldIds fields;
    private final VersionNames versions;
    private final ForecastIssues finder;
    private final Set<String> warned = new HashSet<>();

    /** What became of one forecast. It is not {@code written} when the issue already holds a later one. */
    public record Published(String issueKey, boolean written) {}

    public Publisher(Site site, String project, Settings settings, Database database) {
        this(site, project, settings, database, database.issues(project).versionNames());
    }

    /** For Bugcast's own run, which may have read the versions into another store. */
    public Publisher(Site site, String project, Settings settings, Database database, VersionNames versions) {
        this.site = site;
        this.project = project;
        this.settings = settings;
        this.fields = FieldIds.resolve(site, database, project);
        this.versions = versions;
        this.finder = new ForecastIssues(
                site, project, database.notes(project), fields.ids().values());
    }

    /** A {@code problem} with the project's settings is announced once, in a new comment, which reaches the watchers. */
    public Published publish(Story story, String problem) {
        ReleaseId release =
                new ReleaseId(project, requireNonNullElse(story.forecast().release(), ""), versions);
        Optional<String> named = settings.issue().of(story.forecast().release());
        Card card = named.map(finder::named).orElseGet(() -> finder.findOrCreate(release, false));
        try {
            return publishOn(card, story, release, problem);
        } catch (JiraException.Rejected e) {
            if (!card.closed() || named.isPresent() || e.lacksScope()) {
                throw e;
            }
            warn(card.key() + " is closed and can no longer be edited, so a new issue takes its place.");
            return publishOn(finder.findOrCreate(release, true), story, release, problem);
        }
    }

    private Published publishOn(Card card, Story story, ReleaseId release, String problem) {
        Issues issues = site.issues();
        JsonNode storedForecast = issues.property(card.id(), PROPERTY);
        Night now = Night.of(story.forecast());
        // A forecast from the future is a mistake, which must not block every true one until then.
        LocalDate tomorrow = LocalDate.ofInstant(site.now(), ZoneOffset.UTC).plusDays(1);
        if (Night.read(storedForecast)
                .filter(later ->
                        later.asOf().isAfter(now.asOf()) && !later.asOf().isAfter(tomorrow))
                .isPresent()) {
            return new Published(card.key(), false);
        }
        if (card.closed()) {
            warn(
                    card.key()
                            + " is closed, but still gets the forecast. To end that, take the release out of the releases setting.");
        }
        // The property goes first: it is what keeps an older forecast from being written over this one.
        JsonNode forecast = fitting(ForecastJson.of(story.forecast()));
        if (!Json.same(storedForecast, forecast)) {
            issues.setProperty(card.id(), PROPERTY, forecast);
        }
        boolean fieldsComplete = new FieldValues(site, fields, this::warn).write(card, story.forecast());
        comment(card, story, release, problem, fieldsComplete);
        try {
            finder.retitle(card, release);
        } catch (JiraException.Rejected e) {
            warn(card.key() + " keeps its version's old name in its summary. " + e.getMessage());
        }
        return new Published(card.key(), true);
    }

    /** The comment and its chart, and then the state that records them. */
    private void comment(Card card, Story story, ReleaseId release, String problem, boolean fieldsComplete) {
        JsonNode storedState = site.issues().property(card.id(), IssueState.PROPERTY);
        IssueState state =
                IssueState.read(storedState).filter(release::isThatOf).orElse(IssueState.first(release));
        Night now = Night.of(story.forecast());
        Night previous = now.equals(state.latest()) ? state.previous() : state.latest();
        SummaryComment comment = new SummaryComment(site, card.id(), project, state.firstName());
        String problemDigest = problem.isEmpty() ? "" : Digest.of(problem);
        Night announced = state.announced();
        // A comment beyond the recorded number was posted by a run that then died.
        boolean posted = comment.newestNumber() > state.commentNumber();
        boolean news = announced == null
                || Movement.isNews(announced, now, state.flips())
                || (!problem.isEmpty() && !problemDigest.equals(state.problem()));
        int number = posted ? comment.newestNumber() : state.commentNumber() + (news ? 1 : 0);

        ChartFiles charts = new ChartFiles(site, card, this::warn);
        IssueState.Chart chart = charts.current(state.chart(), story, news || posted);
        try {
            writeComment(
                    comment, number, SummaryComment.blocks(story.brief(previous), links(story), fieldsComplete), chart);
        } catch (JiraException.Rejected e) {
            charts.deleteAllBut(state.chart());
            throw e;
        }
        comment.removePicturesBefore(number);
        JsonNode newState = new IssueState(
                        project,
                        release.name(),
                        release.versionId(),
                        state.firstName(),
                        number,
                        news || posted ? now : announced,
                        problemDigest,
                        now,
                        previous,
                        chart,
                        state.flips().after(state.latest(), now))
                .toJson();
        if (!Json.same(storedState, newState)) {
            site.issues().setProperty(card.id(), IssueState.PROPERTY, newState);
        }
        charts.deleteAllBut(chart);
        comment.deleteTwins(this::warn);
    }

    private List<RichText.Link> links(Story story) {
        return Stream.concat(
                        story.toFix().stream()
                                .map(check -> new RichText.Link(
                                        "See the bugs to fix",
                                        site.searchPage(CountedBugs.stillOpen(story, check, settings, site)))),
                        Stream.of(new RichText.Link(
                                "See the bugs that were counted",
                                site.searchPage(CountedBugs.jql(story, settings, site)))))
                .toList();
    }

    private void writeComment(
            SummaryComment comment, int number, List<RichText.Block> blocks, IssueState.@Nullable Chart chart) {
        try {
            comment.write(number, blocks, chart == null ? null : chart.picture());
        } catch (JiraException.Rejected e) {
            if (chart == null || chart.picture().mediaId() == null || e.status() != 400) {
                throw e;
            }
            comment.write(number, blocks, new RichText.Picture(chart.picture().fileName(), null));
            warn("Jira would not show the chart inside the comment, so it is only attached.");
        }
    }

    /** With very many models, the last ones make way. */
    private static JsonNode fitting(ObjectNode forecast) {
        ArrayNode models = forecast.withArrayProperty("models");
        while (!Issues.fitsInProperty(forecast) && !models.isEmpty()) {
            models.remove(models.size() - 1);
        }
        return forecast;
    }

    private void warn(String message) {
        if (warned.add(message)) {
            LOG.warn("{}: {}", project, message);
        }
    }
}
