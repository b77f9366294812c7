package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.Sleeper;
import dev.bugcast.config.Settings;
import dev.bugcast.report.PastForecast;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.Words;
import dev.bugcast.store.Notes;
import dev.bugcast.store.VersionNames;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.BugQuery;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes a project's forecasts. Every step first looks at what the tracker holds and writes only the difference, so
 * a run that died anywhere is finished by the next, and a second run on the same data writes nothing.
 */
public final class ForecastWriter {
    private static final Logger LOG = LoggerFactory.getLogger(ForecastWriter.class);

    private final Tracker tracker;
    private final Board board;
    private final Project project;
    private final ExactlyOnce once;
    private final ForecastIssues finder;
    private final StandingVerdicts verdicts;
    private final Set<String> warned = new HashSet<>();
    private final Map<String, CommentWriter> commentsByIssueKey = new HashMap<>();

    /**
     * The project to publish for, with its versions as the run has read them, and a digest of each hook that takes its
     * news.
     */
    public record Project(String key, Settings settings, Notes notes, VersionNames versions, List<String> hooks) {}

    /**
     * The result of publishing one forecast.
     *
     * @param written false if the issue already holds a later forecast
     * @param comment the number of the last comment that was posted for news
     * @param report the report, with the issue's last verdict added to its history if it has none itself
     * @param leftShip whether a "ship" verdict ended with this forecast
     */
    public record Outcome(
            String issueKey,
            URI page,
            boolean written,
            int comment,
            Announcement news,
            ReleaseReport report,
            boolean leftShip)
            implements Posted {}

    public ForecastWriter(Tracker tracker, Board board, Project project, Sleeper sleeper) {
        this.tracker = tracker;
        this.board = board;
        this.project = project;
        this.once = new ExactlyOnce(sleeper);
        this.verdicts = new StandingVerdicts(board, once, project);
        this.finder = new ForecastIssues(tracker, board, once, project.key(), project.notes());
    }

    /**
     * Writes one forecast.
     *
     * @param problem with the project's settings. It is announced once, in a new comment, which reaches the watchers
     */
    public Outcome publish(ReleaseReport report, String problem) {
        ReleaseId release = ReleaseId.of(project.key(), report, project.versions());
        Optional<String> named = project.settings().issue().of(report.forecast().release());
        TrackerIssue issue = named.map(finder::named).orElseGet(() -> finder.findOrCreate(release, false));
        try {
            return publishOn(issue, report, release, problem);
        } catch (TrackerException e) {
            boolean locked = board.isLocked(issue);
            if (!e.isRejection() || !(issue.closed() || locked) || e.lacksScope()) {
                throw e;
            }
            String state = issue.key() + " is " + (locked ? "locked" : "closed") + " and can no longer be edited";
            if (named.isPresent()) {
                throw new OperationException(
                        state + ", so its verdict is out of date. " + (locked ? "Unlock" : "Reopen")
                                + " it, or name another in the issue setting.",
                        e);
            }
            warn(state + ", so a new issue takes its place.");
            if (locked && !issue.summary().endsWith(TrackerIssue.OUTDATED)) {
                Refusals.warn(
                        () -> board.retitle(issue, issue.summary() + TrackerIssue.OUTDATED),
                        this::warn,
                        issue.key() + " still shows its old verdict. Close it.");
            }
            return publishOn(finder.findOrCreate(release, true), report, release, problem);
        }
    }

    /** Records on a published forecast's issue that these hooks have taken its news. */
    public void recordTold(Outcome published, Set<String> hooks) {
        Optional.ofNullable(commentsByIssueKey.get(published.issueKey()))
                .ifPresent(comment -> comment.recordTold(hooks));
    }

    /** What {@link #publish} would create or change, a clause for each thing. It only reads. */
    public List<String> plan(ReleaseReport report, String problem) {
        ReleaseId release = ReleaseId.of(project.key(), report, project.versions());
        Optional<String> named = project.settings().issue().of(report.forecast().release());
        Optional<TrackerIssue> issue = named.map(finder::named).or(() -> finder.find(release));
        IssueState state = IssueState.of(release, issue.map(board::state).orElseGet(Json::object));
        boolean news = CommentWriter.isNews(report, problem.isEmpty() ? "" : Digest.of(problem), state);
        String where = issue.map(TrackerIssue::key).orElse("the new issue");
        List<String> steps = new ArrayList<>();
        if (issue.isEmpty()) {
            steps.add("create the issue \"" + finder.summary(release.name()) + "\"");
        }
        if (issue.map(TrackerIssue::own).orElse(true)) {
            steps.add("put the verdict into the description of " + where + (news ? "" : ", if that is out of date"));
        }
        steps.add(
                news
                        ? "add a comment to " + where + ", which notifies its watchers"
                        : "edit its own comment on " + where + ", if that is out of date");
        if (board.hasFields()) {
            steps.add("set those of Bugcast's fields on " + where + " that exist and differ");
        }
        board.properties()
                .ifPresent(held -> steps.add("set the properties " + Board.Properties.FORECAST + " and "
                        + Board.Properties.STATE + " of " + where));
        board.pictures()
                .ifPresent(files -> steps.add(
                        (news ? "attach a chart to " : "replace its chart, if that is out of date, on ") + where));
        if (news && !project.hooks().isEmpty()) {
            steps.add("send the news to " + Words.count(project.hooks().size(), "hook"));
        }
        return steps;
    }

    /**
     * Withdraws the verdicts that this run did not update. Call it after all forecasts are published. {@code tell}
     * sends a withdrawal, and returns the hooks that received it.
     */
    public void withdrawTheRest(LocalDate today, Function<Posted.Withdrawal, Set<String>> tell) {
        verdicts.withdrawTheRest(today, tell, this::warn);
    }

    private Outcome publishOn(TrackerIssue issue, ReleaseReport report, ReleaseId release, String problem) {
        verdicts.keepUp(issue, report.forecast().decision() != null);
        Optional<Board.Properties> properties = board.properties();
        JsonNode stored = properties
                .map(held -> held.get(issue, Board.Properties.FORECAST))
                .orElseGet(() -> board.state(issue).path("latest"));
        // Never overwrite a later forecast, unless it is dated after tomorrow. That is a mistake, and would block every
        // run until its date.
        LocalDate tomorrow = LocalDate.ofInstant(tracker.now(), ZoneOffset.UTC).plusDays(1);
        if (PastForecast.read(stored)
                .filter(later -> later.asOf().isAfter(report.forecast().asOf())
                        && !later.asOf().isAfter(tomorrow))
                .isPresent()) {
            return new Outcome(issue.key(), board.page(issue), false, 0, Announcement.NONE, report, false);
        }
        // The property goes first: it is what keeps an older forecast from being written over this one.
        properties.ifPresent(held -> new ForecastProperty(held, issue).write(report, stored));
        boolean fieldsComplete = board.writeFields(issue, FieldValues.of(report.forecast()), this::warn);
        Refusals.warn(
                () -> finder.retitle(issue, release),
                this::warn,
                issue.key() + " keeps its version's old name in its summary.");
        String digest = problem.isEmpty() ? "" : Digest.of(problem);
        CommentWriter.Draft draft =
                new CommentWriter.Draft(links(report), release, digest, fieldsComplete, project.hooks());
        CommentWriter comment =
                new CommentWriter(tracker.config().kind(), board, once, issue, this::warn, draft, report);
        Outcome outcome = comment.write();
        commentsByIssueKey.put(issue.key(), comment);
        if (issue.closed()) {
            warn(issue.key() + " is closed, but still gets the forecast. To end that, take the "
                    + "release out of the releases setting.");
        }
        return outcome;
    }

    /** Links to the bugs to fix, if any, and to all counted bugs. The first lists only those still open. */
    private List<Message.Link> links(ReleaseReport report) {
        List<Message.Link> links = new ArrayList<>();
        report.toFix().ifPresent(check -> links.add(link("See the bugs to fix", report, List.of(), check.open())));
        links.add(link(
                "See the bugs that were counted", report, project.settings().severities(), List.of()));
        return links;
    }

    private Message.Link link(String text, ReleaseReport report, List<String> severities, List<String> openKeys) {
        BugQuery bugs = new BugQuery(report.project(), report.forecast().release(), severities, openKeys);
        return new Message.Link(text, board.page(bugs));
    }

    private void warn(String message) {
        if (warned.add(message)) {
            LOG.warn("{}: {}", project.key(), message);
        }
    }
}
