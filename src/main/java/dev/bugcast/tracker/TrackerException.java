package dev.bugcast.tracker;

import dev.bugcast.OperationException;
import java.util.Set;

/**
 * A tracker could not be reached, or did not do what was asked. The subtypes are the failures that a caller can act on.
 */
public class TrackerException extends OperationException {
    private static final long serialVersionUID = 1L;

    public TrackerException(String message) {
        super(message);
    }

    /** The tracker does not know who we are. Asking again could lock the account. */
    public static final class LoginRefused extends TrackerException {
        private static final long serialVersionUID = 1L;

        public LoginRefused(String message) {
            super(message);
        }
    }

    /** The tracker understood the request and said no. */
    public static final class Rejected extends TrackerException {
        private static final long serialVersionUID = 1L;

        private final int status;
        private final transient Set<String> fields;

        public Rejected(String message, int status, Set<String> fields) {
            super(message);
            this.status = status;
            this.fields = fields;
        }

        @Override
        public int status() {
            return status;
        }

        /** The ids of the fields that it objected to, where it names them. */
        public Set<String> fields() {
            return fields;
        }
    }

    /** A request that must not be repeated got no clear answer. It may or may not have taken effect. */
    public static final class OutcomeUnknown extends TrackerException {
        private static final long serialVersionUID = 1L;

        public OutcomeUnknown(String message) {
            super(message);
        }
    }

    /** The HTTP status of a rejection; otherwise 0. */
    public int status() {
        return 0;
    }

    public boolean isRejection() {
        return this instanceof Rejected;
    }

    public boolean isRefusedLogin() {
        return this instanceof LoginRefused;
    }

    /** Whether a good token lacks the scope for the request. Any other 401 is a refused login. */
    public boolean lacksScope() {
        return status() == 401;
    }
}
