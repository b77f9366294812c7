package dev.bugcast.jira;

import dev.bugcast.OperationException;
import java.time.Duration;
import java.util.Set;

/** Jira could not be reached, or did not do what was asked. */
public sealed class JiraException extends OperationException {
    private static final long serialVersionUID = 1L;

    JiraException(String message) {
        super(message);
    }

    /** Jira does not know who we are. Asking again could lock the account. */
    public static final class LoginRefused extends JiraException {
        private static final long serialVersionUID = 1L;

        LoginRefused(String message) {
            super(message);
        }
    }

    /** Jira understood the request and said no. */
    public static final class Rejected extends JiraException {
        private static final long serialVersionUID = 1L;

        private final int status;
        private final transient Set<String> fields;

        Rejected(String message, int status, Set<String> fields) {
            super(message);
            this.status = status;
            this.fields = fields;
        }

        public int status() {
            return status;
        }

        /** Whether a good token lacks the scope for the request. Any other 401 is a {@link LoginRefused}. */
        public boolean lacksScope() {
            return status == 401;
        }

        /** The ids of the fields that Jira objected to. */
        public Set<String> fields() {
            return fields;
        }
    }

    /** A request that must not be repeated got no clear answer. It may or may not have taken effect. */
    public static final class OutcomeUnknown extends JiraException {
        private static final long serialVersionUID = 1L;

        OutcomeUnknown(String message) {
            super(message);
        }
    }

    /** A fault that may pass. */
    static final class Passing extends JiraException {
        private static final long serialVersionUID = 1L;

        private final Kind kind;
        private final Duration leastWait;

        enum Kind {
            /** No connection was made, which is also how a wrong address looks. */
            UNREACHABLE,
            /** Jira turned the request away unread. */
            THROTTLED,
            /** Jira may have acted on the request. */
            UNCLEAR
        }

        Passing(String message, Kind kind, Duration leastWait) {
            super(message);
            this.kind = kind;
            this.leastWait = leastWait;
        }

        Kind kind() {
            return kind;
        }

        Duration leastWait() {
            return leastWait;
        }
    }
}
