package dev.bugcast.jira;

import dev.bugcast.tracker.TrackerException;
import java.util.Set;

/** Jira could not be reached, or did not do what was asked. */
public sealed class JiraException extends TrackerException {
    private static final long serialVersionUID = 1L;

    JiraException(String message) {
        super(message);
    }

    private JiraException(Failure failure, String message, int status) {
        super(failure, message, status);
    }

    /** Jira does not know who we are. Asking again could lock the account. */
    public static final class LoginRefused extends JiraException {
        private static final long serialVersionUID = 1L;

        LoginRefused(String message) {
            super(Failure.LOGIN_REFUSED, message, 0);
        }
    }

    /** Jira understood the request and said no. */
    public static final class Rejected extends JiraException {
        private static final long serialVersionUID = 1L;

        private final transient Set<String> fields;

        Rejected(String message, int status, Set<String> fields) {
            super(Failure.REJECTED, message, status);
            this.fields = fields;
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
            super(Failure.OUTCOME_UNKNOWN, message, 0);
        }
    }
}
