package dev.bugcast.tracker;

import dev.bugcast.OperationException;

/** A tracker could not be reached, or did not do what was asked. */
public class TrackerException extends OperationException {
    private static final long serialVersionUID = 1L;

    private final Failure failure;
    private final int status;

    /** What went wrong, as far as it changes what a caller should do. */
    public enum Failure {
        /** The tracker does not know who we are. Asking again could lock the account. */
        LOGIN_REFUSED,
        /** It understood the request and said no. */
        REJECTED,
        /** A request that must not be repeated got no clear answer. It may or may not have taken effect. */
        OUTCOME_UNKNOWN,
        OTHER
    }

    public TrackerException(String message) {
        this(Failure.OTHER, message, 0);
    }

    public TrackerException(Failure failure, String message, int status) {
        super(message);
        this.failure = failure;
        this.status = status;
    }

    public Failure failure() {
        return failure;
    }

    /** The HTTP status of a rejection; otherwise 0. */
    public int status() {
        return status;
    }

    public boolean isRejection() {
        return failure == Failure.REJECTED;
    }

    public boolean isRefusedLogin() {
        return failure == Failure.LOGIN_REFUSED;
    }

    /** Whether a good token lacks the scope for the request. Any other 401 is a refused login. */
    public boolean lacksScope() {
        return isRejection() && status == 401;
    }
}
