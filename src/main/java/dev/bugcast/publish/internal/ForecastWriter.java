package dev.bugcast.publish.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.Sleeper;
import dev.bugcast.config.Settings;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.Night;
import dev.bugcast.report.Story;
import dev.bugcast.store.Notes;
import dev.bugcast.store.internal.VersionNames;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.internal.Board;
import dev.bugcast.tracker.internal.BugQuery;
import dev.bugcast.tracker.internal.Card;
import dev.bugcast.tracker.internal.ExactlyOnce;
import dev.bugcast.tracker.internal.Message;
import dev.bugcast.tracker.internal.Tracker;
import java.net.URI;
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
 * Publishes a project's forecasts. Every step first looks at what the tracker holds and writes only the difference, so a run that
 * died anywhere is finished by the next, and a second run on the same data writes nothing.
 */
public final class ForecastWriter {
    private static final Logger LOG = LoggerFactory.getLogger(ForecastWriter.class);

    private final Tracker tracker;
    private final Board board;
    private final Project project;
    private final ExactlyOnce once;
    private final ForecastIssues finder;
    private final Set<String> warned = new HashSet<>();

    /** The project to publish for, with its versions as the run has read them. */
    public record Project(String key, Settings settings, Notes notes, VersionNames versions) {}

    /** What became of one forecast. It is not {@code written} when the issue already holds a later one. */
    public record Outcome(String issueKey, URI page, boolean written) {}

    public ForecastWriter(Tracker tracker, Board board, Project project, Sleeper sleeper) {
        this.tracker = tracker;
        this.board = board;
        this.project = project;
        this.once = new ExactlyOnce(sleeper);
        this.finder = new ForecastIssues(tracker, board, once, project.key(), project.notes());
    }

    /** A {@code problem} with the project's settings is announced once, in a new comment, which reaches the watchers. */
    public Outcome publish(Story story, String problem) {
        ReleaseId release = ReleaseId.of(project.key(), story, project.versions());
        Optional<String> named = project.settings().issue().of(story.forecast().release());
        Card card = named.map(finder::named).orElseGet(() -> finder.findOrCreate(release, false));
        try {
            return publishOn(card, story, release, problem);
        } catch (TrackerException e) {
            if (!e.isRejection() || !card.closed() || named.isPresent() || e.lacksScope()) {
                throw e;
            }
            warn(card.key() + " is closed and can no longer be edited, so a new issue takes its place.");
            return publishOn(finder.findOrCreate(release, true), story, release, problem);
        }
    }

    private Outcome publishOn(Card card, Story story, ReleaseId release, String problem) {
        Optional<Board.Properties> properties = board.properties();
        JsonNode stored = properties
                .map(held -> held.get(card, Board.Properties.FORECAST))
                .orElseGet(() -> board.state(card).path("latest"));
        // A forecast from the future is a mistake, which must not block every true one until then.
        LocalDate tomorrow = LocalDate.ofInstant(tracker.now(), ZoneOffset.UTC).plusDays(1);
        if (Night.read(stored)
                .filter(later -> later.asOf().isAfter(story.forecast().asOf())
                        && !later.asOf().isAfter(tomorrow))
                .isPresent()) {
            return new Outcome(card.key(), board.page(card), false);
        }
        // The property goes first: it is what keeps an older forecast from being written over this one.
        properties.ifPresent(held -> {
            JsonNode forecast = fitting(ForecastJson.of(story.forecast()), held);
            if (!Json.same(stored, forecast)) {
                held.put(card, Board.Properties.FORECAST, forecast);
            }
        });
        boolean fieldsComplete = board.writeFields(card, FieldValues.of(story.forecast()), this::warn);
        comment(card, story, release, problem, fieldsComplete);
        try {
            finder.retitle(card, release);
        } catch (TrackerException e) {
            if (!e.isRejection()) {
                throw e;
            }
            warn(card.key() + " keeps its version's old name in its summary. " + e.getMessage());
        }
        if (card.closed()) {
            warn(
                    card.key()
                            + " is closed, but still gets the forecast. To end that, take the release out of the releases setting.");
        }
        return new Outcome(card.key(), board.page(card), true);
    }

    /** The comment and its chart, and the state that records them: afterwards as a property, or else inside the comment. */
    private void comment(Card card, Story story, ReleaseId release, String problem, boolean fieldsComplete) {
        JsonNode storedState = board.state(card);
        IssueState state =
                IssueState.read(storedState).filter(release::isThatOf).orElse(IssueState.first(release));
        Night now = Night.of(story.forecast());
        Night previous = now.equals(state.latest()) ? state.previous() : state.latest();
        SummaryComment comment = new SummaryComment(board, once, card, project.key(), state.firstName());
        String problemDigest = problem.isEmpty() ? "" : Digest.of(problem);
        Night announced = state.announced();
        // A comment beyond the recorded number was posted by a run that then died.
        boolean posted = comment.newestNumber() > state.commentNumber();
        boolean news = announced == null
                || Movement.isNews(announced, now, state.flips())
                || (!problem.isEmpty() && !problemDigest.equals(state.problem()));
        int number = posted ? comment.newestNumber() : state.commentNumber() + (news ? 1 : 0);
        ChartFiles charts = new ChartFiles(board, once, card, this::warn);
        IssueState.Chart chart = charts.current(state.chart(), story, news || posted);
        JsonNode newState = new IssueState(
                        project.key(),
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
        try {
            writeComment(
                    comment,
                    number,
                    SummaryComment.blocks(story.brief(previous), links(story), fieldsComplete),
                    chart,
                    board.properties().isPresent() ? null : newState);
        } catch (TrackerException e) {
            if (e.isRejection()) {
                charts.deleteAllBut(state.chart());
            }
            throw e;
        }
        comment.removePicturesBefore(number);
        if (!Json.same(storedState, newState)) {
            board.properties().ifPresent(held -> held.put(card, Board.Properties.STATE, newState));
        }
        charts.deleteAllBut(chart);
        comment.deleteTwins(this::warn);
    }

    /** The list of the bugs to fix shrinks as they are fixed. */
    private List<Message.Link> links(Story story) {
        List<String> counted = project.settings().severities();
        String release = story.forecast().release();
        return Stream.concat(
                        story.toFix().stream()
                                .map(check -> new Message.Link(
                                        "See the bugs to fix",
                                        board.page(new BugQuery(story.project(), release, List.of(), check.open())))),
                        Stream.of(new Message.Link(
                                "See the bugs that were counted",
                                board.page(new BugQuery(story.project(), release, counted, List.of())))))
                .toList();
    }

    private void writeComment(
            SummaryComment comment,
            int number,
            List<Message.Block> blocks,
            IssueState.@Nullable Chart chart,
            @Nullable JsonNode memo) {
        try {
            comment.write(number, blocks, chart == null ? null : chart.picture(), memo);
        } catch (TrackerException e) {
            if (chart == null || chart.picture().mediaId() == null || e.status() != 400) {
                throw e;
            }
            comment.write(number, blocks, new Message.Picture(chart.picture().fileName(), null), memo);
            warn(tracker.config().kind().title()
                    + " would not show the chart inside the comment, so it is only attached.");
        }
    }

    /** With very many models, the last ones make way. */
    private static JsonNode fitting(ObjectNode forecast, Board.Properties properties) {
        ArrayNode models = forecast.withArrayProperty("models");
        while (!properties.fits(forecast) && !models.isEmpty()) {
            models.remove(models.size() - 1);
        }
        return forecast;
    }

    private void warn(String message) {
        if (warned.add(message)) {
            LOG.warn("{}: {}", project.key(), message);
        }
    }
}
