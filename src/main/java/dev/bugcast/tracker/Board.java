package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.OperationException;
import dev.bugcast.config.ForecastField;
import dev.bugcast.config.TrackerKind;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Where one project's forecasts are written. It only carries out writes: the package publish decides what to write, and
 * that it is written once.
 */
public interface Board extends IssueLookup {
    /**
     * A comment of Bugcast's own account. Its text holds the marker unchanged, and its body is as the tracker holds it.
     */
    record Comment(String id, String text, JsonNode body) {}

    /** Values that an issue holds unseen. */
    interface Properties {
        String STATE = "bugcast.state";
        String FORECAST = "bugcast.forecast";

        /** A missing node where the issue has no such property. */
        JsonNode get(TrackerIssue issue, String key);

        void put(TrackerIssue issue, String key, JsonNode value);

        boolean fits(JsonNode value);
    }

    /** Attachments that a comment can show. */
    interface Pictures {
        boolean areEnabled();

        /** Returns the attachment's id. The name is plain ASCII. */
        String upload(TrackerIssue issue, String name, byte[] png);

        Message.Picture shown(String id, String name);

        /** One that is gone already is no fault. */
        void delete(String id);

        /** Takes the picture out of a comment that has one, and leaves its words. */
        void removeFrom(TrackerIssue issue, Comment comment);
    }

    /**
     * Where each change to an issue mails its watchers, changes are collected. Fields, pictures and a new title then
     * wait for the next new comment, or for {@link #send}, and go out as one.
     */
    interface Journal {
        boolean hasChanges();

        /**
         * Sends what still waits, and reads it back. Returns whether the fields and the description are now up to date.
         */
        boolean send();
    }

    /** The tracker takes no edit of a comment. */
    final class CannotEdit extends OperationException {
        private static final long serialVersionUID = 1L;

        public CannotEdit(String message) {
            super(message);
        }
    }

    /** For a tracker's refusal of {@link #create}. */
    static OperationException notCreated(TrackerKind kind, TrackerException refusal) {
        String advice =
                "Create one yourself and name it with the issue setting, or set " + kind.section() + ".issueType. ";
        return new OperationException(
                "The forecast issue could not be created. " + advice + refusal.getMessage(), refusal);
    }

    /** Whether only some accounts may comment on it. */
    default boolean isLocked(TrackerIssue issue) {
        return false;
    }

    /** Whether {@link #writeFields} has any fields to write to. */
    default boolean hasFields() {
        return true;
    }

    /** For the issue whose fields were last written. */
    default Optional<Journal> journal() {
        return Optional.empty();
    }

    /**
     * Ways to list the issues that may be forecast issues, the likeliest first. The first shows one that was made a
     * moment ago.
     *
     * @param wanted takes an issue's id. One that it refuses is left out, and must cost no request of its own
     */
    List<Supplier<List<TrackerIssue>>> searches(Predicate<String> wanted);

    /** Throws if the login has died or lost the project, since issues then look absent. */
    void confirmAccess();

    /** Creates the issue together with its state, so that it is never there unmarked. Returns its id. */
    String create(String summary, List<Message.Block> description, JsonNode state);

    void retitle(TrackerIssue issue, String summary);

    /** Edits the description as it stands now. It sends no request if the issue that was found needs no edit. */
    void describe(TrackerIssue issue, VerdictEdit edit);

    /** Writes the values that differ, and returns whether the issue now shows none that is missing or out of date. */
    boolean writeFields(TrackerIssue issue, Map<ForecastField, JsonNode> values, Consumer<String> warn);

    /** Oldest first, and read afresh. No other account's comment is ever touched. */
    List<Comment> comments(TrackerIssue issue);

    /** The same as they stood when the issue was found, which may take no request. */
    default List<Comment> commentsAsFound(TrackerIssue issue) {
        return comments(issue);
    }

    /** The last block of a comment is a line, its marker. */
    void addComment(TrackerIssue issue, Message message);

    void editComment(TrackerIssue issue, Comment comment, Message message);

    void deleteComment(TrackerIssue issue, Comment comment);

    /** Where there are none, the state is the memo of the newest comment. */
    default Optional<Properties> properties() {
        return this instanceof Properties own ? Optional.of(own) : Optional.empty();
    }

    default Optional<Pictures> pictures() {
        return this instanceof Pictures own ? Optional.of(own) : Optional.empty();
    }

    URI page(TrackerIssue issue);

    URI page(BugQuery bugs);
}
