package dev.bugcast.tracker.http;

import dev.bugcast.tracker.TrackerException;

/** The server failed on one request at every attempt. Other requests may still work. */
public final class LastingFault extends TrackerException {
    private static final long serialVersionUID = 1L;

    LastingFault(String message) {
        super(message);
    }
}
