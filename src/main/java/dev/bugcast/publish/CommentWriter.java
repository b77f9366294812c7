package dev.bugcast.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.report.PastForecast;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.Summary;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.VerdictEdit;
import dev.bugcast.tracker.VerdictLine;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one forecast's comment and chart, and the issue state that records them: afterwards as a property or, where
 * the tracker has none, inside the comment.
 */
final class CommentWriter {
    /** If comments cannot be edited, the days after which a new one is posted even without news. */
    private static final int DAYS_UNEDITED = 7;

    /**
     * What is to be written.
     *
     * @param problem with the settings, as a digest
     * @param fieldsComplete whether the issue's fields are up to date
     * @param hooks the digests of the chat hooks that are to get news
     */
    record Draft(
            List<Message.Link> links, ReleaseId release, String problem, boolean fieldsComplete, List<String> hooks) {}

    /** What happens to the comment. */
    private enum Action {
        /** The newest comment is edited in place, which notifies nobody. */
        EDIT,
        /** A new comment tells news. */
        ANNOUNCE,
        /** A new comment without news replaces one that cannot be edited. */
        REPOST
    }

    /** A comment's content, with the state that records it. */
    private record Content(Summary summary, IssueState state) {}

    private final TrackerKind tracker;
    private final Board board;
    private final ExactlyOnce once;
    private final TrackerIssue issue;
    private final Consumer<String> warn;
    private final Draft draft;
    private final JsonNode storedState;
    private final IssueState before;
    private final ReleaseReport report;
    private final PastForecast tonight;

    /** Null until the comment has been written. */
    private @Nullable Content written;

    private boolean fieldsComplete;

    CommentWriter(
            TrackerKind tracker,
            Board board,
            ExactlyOnce once,
            TrackerIssue issue,
            Consumer<String> warn,
            Draft draft,
            ReleaseReport report) {
        this.tracker = tracker;
        this.board = board;
        this.once = once;
        this.issue = issue;
        this.warn = warn;
        this.draft = draft;
        this.storedState = board.state(issue);
        this.before = IssueState.of(draft.release(), storedState);
        this.report = withLastVerdict(report, before);
        this.tonight = PastForecast.of(report.forecast());
    }

    ForecastWriter.Outcome write() {
        try {
            return write(
                    isNews(report, draft.problem(), before) ? Action.ANNOUNCE : Action.EDIT,
                    board.commentsAsFound(issue));
        } catch (Board.CannotEdit e) {
            warn.accept(e.getMessage() + " So there is a new comment for news, and otherwise once a week.");
            PastForecast announced = before.announced();
            boolean weekHasPassed = announced != null
                    && !announced.asOf().plusDays(DAYS_UNEDITED).isAfter(tonight.asOf());
            return weekHasPassed ? write(Action.REPOST, board.comments(issue)) : outcome(before, false);
        }
    }

    /** Records on the issue that these hooks received its news, so that losing the store does not repeat it. */
    void recordTold(Set<String> hooks) {
        if (written == null) {
            return;
        }
        Content told = new Content(written.summary(), written.state().toldTo(hooks));
        try {
            board.properties()
                    .ifPresentOrElse(
                            properties -> properties.put(
                                    issue, Board.Properties.STATE, told.state().toJson()),
                            () -> put(comments(board.comments(issue)), told));
        } catch (Board.CannotEdit e) {
            warn.accept(e.getMessage() + " So a lost store would repeat the news in chat.");
        }
    }

    /**
     * If the report has no verdict, adds the last published one to its history. That is taken from the issue, since the
     * store may have none or a different one.
     */
    private static ReleaseReport withLastVerdict(ReleaseReport report, IssueState state) {
        return state.lastVerdict()
                .filter(night -> report.forecast().decision() == null)
                .map(night -> report.withPast(night.among(report.past())))
                .orElse(report);
    }

    static boolean isNews(ReleaseReport report, String problem, IssueState state) {
        PastForecast announced = state.announced();
        NewsFacts watched = state.watched();
        return announced == null
                || ((watched == null || watched.phase() != NewsFacts.Phase.OVER)
                        && Movement.isNews(
                                announced, state.latest(), PastForecast.of(report.forecast()), state.flips()))
                || (watched != null && NewsFacts.of(report).isNewsAfter(watched))
                || (!problem.isEmpty() && !problem.equals(state.problem()));
    }

    private ForecastWriter.Outcome write(Action wanted, List<Board.Comment> existing) {
        SummaryComment comments = comments(existing);
        // A comment beyond the recorded number was posted by a run that then died. This run completes it.
        Action action = comments.newestNumber() > before.commentNumber() ? Action.ANNOUNCE : wanted;
        int number = action == Action.EDIT
                ? before.commentNumber()
                : Math.max(comments.newestNumber(), before.commentNumber() + 1);
        PastForecast previous = tonight.equals(before.latest()) ? before.previous() : before.latest();
        Summary brief = report.brief(previous);

        VerdictEdit edit = before.describing(
                new VerdictLine(brief.title(), brief.verdict(), tonight.asOf()), action == Action.ANNOUNCE);
        fieldsComplete = describe(board, issue, edit, warn) && draft.fieldsComplete();
        ChartFiles charts = new ChartFiles(board, once, issue, warn);
        IssueState.Chart chart = charts.current(before.chart(), report, action != Action.EDIT, mayRedraw());
        IssueState after = before.after(draft, report, told(action, number, edit), previous, chart);
        Content content = new Content(headed(brief, after, action), after);

        board.journal()
                .ifPresentOrElse(
                        journal -> putWithJournal(journal, comments, content, charts),
                        () -> putOrRemoveChart(comments, content, charts));
        comments.removePicturesBefore(number);
        if (!Json.same(storedState, after.toJson())) {
            board.properties().ifPresent(properties -> properties.put(issue, Board.Properties.STATE, after.toJson()));
        }
        charts.deleteAllBut(chart);
        comments.deleteTwins(warn);
        written = content;
        return outcome(after, Movement.leavesShip(before.announced(), before.latest(), tonight));
    }

    private ForecastWriter.Outcome outcome(IssueState state, boolean leftShip) {
        return new ForecastWriter.Outcome(
                issue.key(), board.page(issue), true, state.newsNumber(), state.announcement(), report, leftShip);
    }

    private IssueState.Told told(Action action, int number, VerdictEdit edit) {
        VerdictLine line = issue.own() && edit.goodFrom() == null ? edit.wanted() : null;
        return switch (action) {
            case EDIT ->
                new IssueState.Told(number, before.newsNumber(), before.announced(), before.announcement(), line);
            case ANNOUNCE -> new IssueState.Told(number, number, tonight, announcement(), line);
            case REPOST -> new IssueState.Told(number, before.newsNumber(), tonight, before.announcement(), line);
        };
    }

    private Announcement announcement() {
        NewsFacts watched = NewsFacts.of(report);
        LocalDate lastNight = requireNonNullElse(before.latest(), tonight).asOf();
        return watched.since(requireNonNullElse(before.watched(), watched), draft.hooks())
                .explained(report, lastNight);
    }

    /** Puts the news line above the summary, but only on the day of the announcement and not in a repost. */
    private Summary headed(Summary brief, IssueState after, Action action) {
        PastForecast announced = after.announced();
        return action != Action.REPOST && announced != null && announced.asOf().equals(tonight.asOf())
                ? after.announcement().heading(brief)
                : brief;
    }

    /** Writes the verdict into the description, if Bugcast created the issue. Returns false if the tracker refuses. */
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

    private SummaryComment comments(List<Board.Comment> existing) {
        return new SummaryComment(board, once, issue, draft.release().project(), before.firstName(), existing);
    }

    /**
     * Whether an outdated chart may be replaced. Where an upload emails watchers, that needs other pending changes,
     * which email them anyway, and a comment that has been edited since it was posted.
     */
    private boolean mayRedraw() {
        return board.journal()
                .map(journal -> journal.hasChanges() && !Objects.equals(before.latest(), before.announced()))
                .orElse(true);
    }

    /**
     * Writes where changes are batched in a journal. A new comment submits the batch, so a refused field shows only
     * afterwards, and the comment is then rewritten with a warning.
     */
    private void putWithJournal(Board.Journal journal, SummaryComment comments, Content content, ChartFiles charts) {
        charts.deleteAllBut(content.state().chart());
        if (comments.has(content.state().commentNumber())) {
            fieldsComplete = send(journal);
            put(comments, content);
            return;
        }
        fieldsComplete = true;
        put(comments, content);
        if (!send(journal)) {
            fieldsComplete = false;
            put(comments(board.comments(issue)), content);
        }
    }

    private boolean send(Board.Journal journal) {
        return once.create(journal::send, () -> journal.hasChanges() ? Optional.empty() : Optional.of(journal.send()));
    }

    /** Writes the comment. If it is rejected, deletes the newly uploaded chart, which would be orphaned. */
    private void putOrRemoveChart(SummaryComment comments, Content content, ChartFiles charts) {
        try {
            put(comments, content);
        } catch (TrackerException e) {
            if (e.isRejection()) {
                charts.deleteAllBut(before.chart());
            }
            throw e;
        }
    }

    private void put(SummaryComment comments, Content content) {
        IssueState state = content.state();
        List<Message.Block> blocks = SummaryComment.blocks(
                content.summary(), report.forecast().shipping(), draft.links(), state.announcement(), fieldsComplete);
        Message.Picture chart = state.chart() == null ? null : state.chart().picture();
        try {
            comments.write(state.commentNumber(), blocks, chart, state.toJson());
        } catch (TrackerException e) {
            if (chart == null || chart.mediaId() == null || e.status() != 400) {
                throw e;
            }
            comments.write(state.commentNumber(), blocks, new Message.Picture(chart.fileName(), null), state.toJson());
            warn.accept(tracker.title() + " would not show the chart inside the comment, so it is only attached.");
        }
    }
}
