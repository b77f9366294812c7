package dev.bugcast.run;

import dev.bugcast.BadInputException;
import dev.bugcast.files.FileGlob;
import dev.bugcast.files.ReadOptions;
import dev.bugcast.files.TestRunsFile;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds the runs that the setting {@code testRuns} names to a project's history. The files are read afresh each time.
 */
final class ConfiguredTestRuns {
    private static final Logger LOG = LoggerFactory.getLogger(ConfiguredTestRuns.class);

    private ConfiguredTestRuns() {}

    /**
     * Adds the runs, or a doubt for an unreadable file: throwing would leave the old verdict in the tracker. The cause
     * goes only to the log, since it can contain server paths and the file's contents.
     */
    static ProjectHistory addTo(ProjectHistory history, List<String> patterns, ZoneId zone) {
        ReadOptions options = new ReadOptions(zone, null, null, List.of(), Triage.PRIORITY);
        List<Issue> runs = new ArrayList<>();
        List<String> unread = new ArrayList<>();
        for (String pattern : patterns) {
            try {
                for (Path file : FileGlob.files(pattern)) {
                    runs.addAll(TestRunsFile.read(file, options, LOG::debug));
                }
            } catch (BadInputException e) {
                LOG.warn("{}: test runs cannot be read. {}", history.key(), e.getMessage());
                unread.add(String.valueOf(Path.of(pattern).getFileName()));
            }
        }
        ProjectHistory withRuns = history.withTestRuns(runs);
        return unread.isEmpty()
                ? withRuns
                : withRuns.withDoubts(List.of(new Doubt(
                        Doubt.Kind.UNREAD_TEST_RUNS,
                        "the test runs in " + String.join(", ", unread) + " cannot be read",
                        "Ask Bugcast's admin, whose log has the reason.")));
    }
}
