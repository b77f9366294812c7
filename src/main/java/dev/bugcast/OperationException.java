package dev.bugcast;

/** Jira, the store or the machine failed. The message is fit to show to an operator; the exit code is 1. */
public class OperationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OperationException(String message) {
        super(message);
    }

    public OperationException(String message, Throwable cause) {
        super(message, cause);
    }

    /** For a thread that was told to stop. It stays interrupted. */
    public static OperationException stopped(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new OperationException("The run was stopped.", cause);
    }
}
