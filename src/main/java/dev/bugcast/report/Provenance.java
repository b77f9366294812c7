package dev.bugcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.config.TrackerConfig;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Where a forecast's data came from. */
public sealed interface Provenance {
    /** The moment up to which the data reach. */
    Instant readAt();

    /** For a report, as a sentence. */
    String inWords();

    /** The address of an issue's page. */
    Optional<String> page(String key);

    /** A project in a tracker, whose titles are never read. */
    record Tracked(TrackerConfig tracker, String project, Instant readAt) implements Provenance {
        @Override
        public String inWords() {
            return "The project " + project + " of " + tracker.kind().title() + " at " + tracker.url() + ", read at "
                    + readAt.truncatedTo(ChronoUnit.SECONDS) + ".";
        }

        @Override
        public Optional<String> page(String key) {
            return Optional.of(
                    tracker.issuePages(project) + URLEncoder.encode(StringUtils.removeStart(key, '#'), UTF_8));
        }
    }

    /**
     * The files of an export.
     *
     * @param readAt an export does not say when it was made, so this is its last record up to the day of the forecast
     * @param vouchedFor whether the user has said that it is whole
     * @param titles of the open bugs, by key
     */
    record Export(List<Path> files, Instant readAt, boolean vouchedFor, Map<String, String> titles)
            implements Provenance {
        @Override
        public String inWords() {
            String names = files.stream()
                    .map(file -> String.valueOf(file.getFileName()))
                    .collect(Collectors.joining(", "));
            return "The export " + names + ", with records up to " + readAt + "."
                    + (vouchedFor ? " It was declared whole with --complete." : "");
        }

        /** In an export from GitHub or GitLab, a bug's key is its address. */
        @Override
        public Optional<String> page(String key) {
            return Optional.of(key).filter(text -> text.matches("https?://[\\w./:%~-]+"));
        }
    }
}
