package dev.bugcast.publish;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.report.PastForecast;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.VerdictEdit;
import dev.bugcast.tracker.VerdictLine;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Takes an issue's verdict back: in its fields, its description, a new comment and chat. Each step can be repeated. */
record Withdrawer(
        Board board, ExactlyOnce once, ForecastWriter.Project project, TrackerIssue issue, Consumer<String> warn) {
    private static final String WHY =
            "Bugcast no longer forecasts this release here, so do not go by what it said before."
                    + " Its other issues in this project are current.";

    /** Withdraws the verdict. Returns false if a step failed and the next run must retry. */
    boolean withdraw(LocalDate today, Function<Posted.Withdrawal, Set<String>> tell) {
        IssueState state = IssueState.read(board.state(issue)).orElse(null);
        if (state == null || !state.project().equals(project.key())) {
            return true;
        }
        PastForecast latest = state.latest();
        boolean hasVerdict = latest != null && latest.call() != null;
        VerdictLine line = hasVerdict
                ? new VerdictLine("No verdict", "this release is no longer forecast here.", today)
                : (latest == null ? state.described() : null);
        if (line == null) {
            return true;
        }
        boolean cleared = clear(new VerdictEdit(line, state.described(), null));
        IssueState withdrawn = hasVerdict ? state.withdrawn(line, state.commentNumber() + 1, project.hooks()) : state;
        if (hasVerdict) {
            comment(withdrawn, line.day());
        }
        boolean sent = board.journal().map(Board.Journal::send).orElse(true);
        boolean told = tell(withdrawn, line, tell);
        return cleared && sent && told;
    }

    /**
     * Clears the verdict from the property, fields and description. If the description is refused, it returns false
     * instead of throwing, so that the comment is still posted.
     */
    private boolean clear(VerdictEdit edit) {
        board.properties().ifPresent(held -> {
            if (held.get(issue, Board.Properties.FORECAST) instanceof ObjectNode forecast
                    && forecast.hasNonNull("decision")) {
                held.put(issue, Board.Properties.FORECAST, forecast.putNull("decision"));
            }
        });
        board.writeFields(issue, FieldValues.ofNoVerdict(), warn);
        return CommentWriter.describe(board, issue, edit, warn);
    }

    /** Posts the comment and then saves the state, so that the next run completes an interrupted withdrawal. */
    private void comment(IssueState state, LocalDate day) {
        Message.Line line = new Message.Line("Verdict withdrawn on " + day + ":", WHY);
        new SummaryComment(board, once, issue, project.key(), state.firstName(), board.comments(issue))
                .write(state.commentNumber(), List.of(line), null, state.toJson());
        board.properties().ifPresent(held -> held.put(issue, Board.Properties.STATE, state.toJson()));
    }

    /** Returns whether every hook has taken the news. */
    private boolean tell(IssueState state, VerdictLine line, Function<Posted.Withdrawal, Set<String>> tell) {
        Announcement news = state.announcement();
        Set<String> told = tell.apply(new Posted.Withdrawal(
                issue.key(),
                board.page(issue),
                state.commentNumber(),
                news,
                project.key(),
                state.release(),
                line.day()));
        List<String> untold = news.toldTo(told).untold();
        if (!told.isEmpty()) {
            try {
                comment(state.withdrawn(line, state.commentNumber(), untold), line.day());
            } catch (Board.CannotEdit e) {
                warn.accept(e.getMessage() + " So a lost store would repeat the news in chat.");
            }
        }
        return Collections.disjoint(untold, project.hooks());
    }
}
