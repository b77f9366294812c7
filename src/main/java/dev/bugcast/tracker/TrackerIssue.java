package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An issue as it stands.
 *
 * @param id a number, which grows with each new issue
 * @param own whether Bugcast's account created it
 * @param ownFiles the names of the attachments that Bugcast's account added, by id; null where attachments are hidden
 * @param source what the tracker said of it, for the tracker's own use
 */
public record TrackerIssue(
        String id,
        String key,
        String project,
        String summary,
        boolean own,
        boolean closed,
        @Nullable Map<String, String> ownFiles,
        JsonNode source) {
    /** How the summary of a forecast issue begins. */
    public static final String SUMMARY = "Bugcast forecast";

    /** How the summary ends once another issue has taken its place. */
    public static final String OUTDATED = " (out of date)";

    /** What its description says below the verdict. */
    public static final String DESCRIPTION = "Bugcast keeps this issue up to date.";
}
