package dev.bugcast.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.report.Night;
import dev.bugcast.report.Story;
import dev.bugcast.report.Summary;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.VerdictEdit;
import dev.bugcast.tracker.VerdictLine;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a forecast's comment and its chart, and the state that records them: afterwards as a property, or else inside the comment. */
record CommentWriter(Tracker tracker, Board board, ExactlyOnce once, TrackerIssue issue, Consumer<String> warn) {
    /** Where comments cannot be edited, one stands for no longer than this without news. */
    private static final int DAYS_UNEDITED = 7;

    /**
     * What is to be written.
     *
     * @param problem with the settings, as a digest
     * @param told those of the {@code hooks} that have just taken the latest news
     */
    record Draft(
            List<Message.Link> links,
            ReleaseId release,
            String problem,
            boolean fieldsComplete,
            List<String> hooks,
            Set<String> told) {}

    ForecastWriter.Outcome write(Draft draft, Story given) {
        JsonNode stored = board.state(issue);
        IssueState state = IssueState.of(draft.release(), stored);
        Story story = withLastVerdict(given, state);
        try {
            return write(draft, story, stored, state, isNews(story, draft.problem(), state), false);
        } catch (Board.CannotEdit e) {
            warn.accept(e.getMessage() + " So there is a new comment for news, and otherwise once a week.");
            Night announced = state.announced();
            LocalDate lastDue = story.forecast().asOf().minusDays(DAYS_UNEDITED);
            return announced != null && !announced.asOf().isAfter(lastDue)
                    ? write(draft, story, stored, state, false, true)
                    : new ForecastWriter.Outcome(
                            issue.key(),
                            board.page(issue),
                            true,
                            state.newsNumber(),
                            state.announcement(),
                            story,
                            false);
        }
    }

    /** The issue remembers the last verdict that was published, even where the store has none or another. */
    private static Story withLastVerdict(Story story, IssueState state) {
        return state.lastVerdict()
                .filter(night -> story.forecast().decision() == null)
                .map(night -> story.withPast(night.among(story.past())))
                .orElse(story);
    }

    static boolean isNews(Story story, String problem, IssueState state) {
        Night announced = state.announced();
        NewsFacts watched = state.watched();
        return announced == null
                || ((watched == null || watched.phase() != NewsFacts.Phase.OVER)
                        && Movement.isNews(announced, state.latest(), Night.of(story.forecast()), state.flips()))
                || (watched != null && NewsFacts.of(story).isNewsAfter(watched))
                || (!problem.isEmpty() && !problem.equals(state.problem()));
    }

    private ForecastWriter.Outcome write(
            Draft draft, Story story, JsonNode stored, IssueState state, boolean news, boolean renew) {
        Night now = Night.of(story.forecast());
        Night previous = now.equals(state.latest()) ? state.previous() : state.latest();
        SummaryComment comment = comment(draft, state);
        // A comment beyond the recorded number was posted by a run that then died.
        boolean posted = comment.newestNumber() > state.commentNumber();
        int number = posted ? comment.newestNumber() : state.commentNumber() + (news || renew ? 1 : 0);
        boolean announces = news || posted;
        boolean fresh = announces || renew;
        int newsNumber = announces ? number : state.newsNumber();
        Announcement announcement =
                (announces ? announcement(story, state, draft) : state.announcement()).toldTo(draft.told());
        Night announced = fresh ? now : state.announced();
        Summary brief = story.brief(previous);
        VerdictEdit edit = state.describing(new VerdictLine(brief.title(), brief.verdict(), now.asOf()), announces);
        boolean described = describe(board, issue, edit, warn);

        ChartFiles charts = new ChartFiles(board, once, issue, warn);
        IssueState.Chart chart = charts.current(state.chart(), story, fresh, mayRedraw(state));
        VerdictLine line = issue.own() && edit.goodFrom() == null ? edit.wanted() : null;
        IssueState.Told told = new IssueState.Told(number, newsNumber, announced, announcement, line);
        JsonNode newState = state.after(draft, story, told, previous, chart).toJson();
        boolean announcedToday = announced != null && announced.asOf().equals(now.asOf()) && !renew;
        Summary summary = announcedToday ? announcement.heading(brief) : brief;
        Shipping shipping = story.forecast().shipping();
        BiConsumer<SummaryComment, Boolean> put = (into, fieldsComplete) -> {
            List<Message.Block> blocks =
                    SummaryComment.blocks(summary, shipping, draft.links(), announcement, fieldsComplete);
            put(into, number, blocks, chart == null ? null : chart.picture(), newState);
        };
        Board.Journal journal = board.journal().orElse(null);
        if (journal == null) {
            putOrRemoveChart(() -> put.accept(comment, draft.fieldsComplete() && described), charts, state);
        } else {
            charts.deleteAllBut(chart);
            // A new comment takes the waiting changes along, so only then is it known whether the fields were set.
            boolean isNew = !comment.has(number);
            put.accept(comment, isNew || send(journal));
            if (isNew && !send(journal)) {
                put.accept(comment(draft, state), false);
            }
        }
        comment.removePicturesBefore(number);
        if (!Json.same(stored, newState)) {
            board.properties().ifPresent(held -> held.put(issue, Board.Properties.STATE, newState));
        }
        charts.deleteAllBut(chart);
        comment.deleteTwins(warn);
        boolean leftShip = Movement.leavesShip(state.announced(), state.latest(), now);
        return new ForecastWriter.Outcome(
                issue.key(), board.page(issue), true, newsNumber, announcement, story, leftShip);
    }

    private static Announcement announcement(Story story, IssueState state, Draft draft) {
        NewsFacts watched = NewsFacts.of(story);
        LocalDate lastNight =
                requireNonNullElse(state.latest(), Night.of(story.forecast())).asOf();
        return watched.since(requireNonNullElse(state.watched(), watched), draft.hooks())
                .explained(story, lastNight);
    }

    /** False if the tracker refuses. The description of an issue that someone else made is left alone. */
    static boolean describe(Board board, TrackerIssue issue, VerdictEdit edit, Consumer<String> warn) {
        try {
            if (issue.own()) {
                board.describe(issue, edit);
            }
            return true;
        } catch (TrackerException e) {
            if (!e.isRejection()) {
                throw e;
            }
            warn.accept("The description of " + issue.key()
                    + " may show an old verdict, since this account cannot edit it. " + e.getMessage());
            return false;
        }
    }

    private SummaryComment comment(Draft draft, IssueState state) {
        return new SummaryComment(board, once, issue, draft.release().project(), state.firstName());
    }

    /** Where a new chart would mail people, it only joins a change that does so anyway, and only once the comment has taken an edit. */
    private boolean mayRedraw(IssueState state) {
        return board.journal()
                .map(journal -> journal.hasChanges() && !Objects.equals(state.latest(), state.announced()))
                .orElse(true);
    }

    private boolean send(Board.Journal journal) {
        return once.create(journal::send, () -> journal.hasChanges() ? Optional.empty() : Optional.of(journal.send()));
    }

    private static void putOrRemoveChart(Runnable put, ChartFiles charts, IssueState state) {
        try {
            put.run();
        } catch (TrackerException e) {
            if (e.isRejection()) {
                charts.deleteAllBut(state.chart());
            }
            throw e;
        }
    }

    private void put(
            SummaryComment comment,
            int number,
            List<Message.Block> blocks,
            Message.@Nullable Picture chart,
            JsonNode state) {
        try {
            comment.write(number, blocks, chart, state);
        } catch (TrackerException e) {
            if (chart == null || chart.mediaId() == null || e.status() != 400) {
                throw e;
            }
            comment.write(number, blocks, new Message.Picture(chart.fileName(), null), state);
            warn.accept(tracker.config().kind().title()
                    + " would not show the chart inside the comment, so it is only attached.");
        }
    }
}
