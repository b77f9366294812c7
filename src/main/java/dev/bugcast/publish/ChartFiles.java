package dev.bugcast.publish;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Digest;
import dev.bugcast.report.PastForecast;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.charts.Charts;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one chart attached to a forecast issue. A chart is a nicety, so a refusal of one stops nothing. */
final class ChartFiles {
    private static final String PREFIX = "bugcast-chart-";

    private final Board board;
    private final ExactlyOnce once;
    private final TrackerIssue issue;
    private final Consumer<String> warn;
    private final Map<String, String> files;

    ChartFiles(Board board, ExactlyOnce once, TrackerIssue issue, Consumer<String> warn) {
        this.board = board;
        this.once = once;
        this.issue = issue;
        this.warn = warn;
        this.files = new LinkedHashMap<>(filesOf(issue));
    }

    /** The chart to show: the attached one while it is still true, else a new one, or none. */
    IssueState.@Nullable Chart current(
            IssueState.@Nullable Chart attached, ReleaseReport report, boolean newComment, boolean mayRedraw) {
        Board.Pictures pictures = board.pictures().orElse(null);
        if (pictures == null) {
            return null;
        }
        PastForecast now = PastForecast.of(report.forecast());
        // Jira Cloud deletes a picture when it is edited out of a comment, so two comments must not share one.
        if (attached != null
                && !newComment
                && isAttached(attached)
                && !(mayRedraw && Movement.outdatesChart(attached.drawn(), now))) {
            return attached;
        }
        // The name follows from the forecast, so that an upload whose reply was lost is found again.
        String name = PREFIX + now.asOf() + "-" + Digest.of(now + (attached == null ? "" : attached.id())) + ".png";
        try {
            return named(issue, name)
                    .or(() -> pictures.areEnabled()
                            ? Charts.forecast(report).map(png -> upload(pictures, name, png))
                            : Optional.empty())
                    .map(id -> new IssueState.Chart(id, pictures.shown(id, name), now))
                    .orElse(null);
        } catch (TrackerException e) {
            if (e.isRefusedLogin()) {
                throw e;
            }
            warn.accept("The chart could not be attached. " + e.getMessage());
            return null;
        }
    }

    /** Deletes every chart but the one that the comment shows, this run's upload included. */
    void deleteAllBut(IssueState.@Nullable Chart kept) {
        files.forEach((id, name) -> {
            boolean isKept = kept != null
                    && (id.equals(kept.id())
                            || (board.journal().isPresent()
                                    && name.equals(kept.picture().fileName())));
            if (name.startsWith(PREFIX) && !isKept) {
                Refusals.warn(
                        () -> board.pictures().ifPresent(pictures -> pictures.delete(id)),
                        warn,
                        "Old charts pile up, since this account may not delete its own attachments.");
            }
        });
    }

    /** Whether the chart is still attached. Assumed true if the attachment field is hidden. */
    private boolean isAttached(IssueState.Chart chart) {
        return issue.ownFiles() == null
                || filesOf(issue).containsKey(chart.id())
                || filesOf(issue).containsValue(chart.id());
    }

    private String upload(Board.Pictures pictures, String name, byte[] png) {
        String id = once.create(
                () -> pictures.upload(issue, name, png),
                () -> board.find(issue.id()).flatMap(fresh -> named(fresh, name)));
        files.put(id, name);
        return id;
    }

    private static Optional<String> named(TrackerIssue issue, String name) {
        return filesOf(issue).entrySet().stream()
                .filter(file -> file.getValue().equals(name))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Map<String, String> filesOf(TrackerIssue issue) {
        return requireNonNullElse(issue.ownFiles(), Map.of());
    }
}
