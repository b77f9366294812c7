package dev.bugcast.run;

import dev.bugcast.OperationException;
import dev.bugcast.Progress;
import dev.bugcast.publish.ForecastWriter;
import dev.bugcast.publish.chat.Notifier;
import dev.bugcast.report.DatedWording;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.TrackerException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes one run's forecasts to the tracker, and then sends their news. One release's failure stops no other. */
final class Publication {
    /** What has gone wrong so far, starting with the project's own settings. */
    final List<String> failures = new ArrayList<>();

    private final Tracker tracker;
    private final ForecastWriter writer;
    private final Notifier notifier;
    private final Notes notes;
    private final Progress progress;
    private final String problem;

    Publication(NightlyRun run, Board board, ProjectReading reading) {
        String key = run.project().key();
        tracker = run.tracker();
        notes = run.database().notes(key);
        notifier = new Notifier(run.project(), tracker.config(), run.environment());
        ForecastWriter.Project project =
                new ForecastWriter.Project(key, reading.settings(), notes, reading.versions(), notifier.hooks());
        writer = new ForecastWriter(tracker, board, project, run.environment().sleeper());
        progress = run.environment().progress();
        problem = reading.problem();
        if (!problem.isEmpty()) {
            failures.add(problem);
        }
    }

    Optional<ForecastWriter.Outcome> publish(ReleaseReport report) {
        int writesBefore = tracker.writes();
        Optional<ForecastWriter.Outcome> outcome = Optional.empty();
        try {
            outcome = Optional.of(writer.publish(report, problem));
        } catch (OperationException e) {
            noteFailure(report, e);
        }
        outcome.ifPresent(published -> progress.say(DatedWording.name(report.forecast()) + ": "
                + (tracker.writes() > writesBefore
                        ? "published to "
                        : (published.written() ? "nothing new to write to " : "a later forecast was left as it is on "))
                + published.page()));
        return outcome;
    }

    /** Prints the planned writes of a dry run. A tracker error is printed too, and does not fail the run. */
    void sayWhatItWouldDo(ReleaseReport report) {
        String name = DatedWording.name(report.forecast());
        try {
            writer.plan(report, problem).forEach(step -> progress.say(name + ": would " + step + "."));
        } catch (OperationException e) {
            progress.say(name + ": what a run would change cannot be told. " + e.getMessage());
        }
    }

    /** Sends the news to the chat hooks, and then records on each issue which hooks received it. */
    void tell(List<ForecastWriter.Outcome> published) {
        Map<String, Set<String>> told = notifier.tell(published, notes);
        for (ForecastWriter.Outcome outcome : published) {
            try {
                Optional.ofNullable(told.get(outcome.issueKey())).ifPresent(hooks -> writer.recordTold(outcome, hooks));
            } catch (OperationException e) {
                noteFailure(outcome.report(), e);
            }
        }
    }

    void withdrawTheRest(LocalDate today) {
        writer.withdrawTheRest(today, withdrawal -> notifier.tell(withdrawal, notes));
    }

    /** Records one release's failure. Rethrows a refused login or an interruption, which ends the whole run. */
    private void noteFailure(ReleaseReport report, OperationException e) {
        if ((e instanceof TrackerException failure && failure.isRefusedLogin())
                || Thread.currentThread().isInterrupted()) {
            throw e;
        }
        failures.add("The forecast for " + DatedWording.name(report.forecast()) + " could not be published. "
                + e.getMessage()
                + (e instanceof TrackerException rejected && rejected.isRejection() && !rejected.lacksScope()
                        ? " \"bugcast doctor\" checks the permissions."
                        : ""));
    }
}
