package dev.bugcast.publish;

import java.net.URI;
import java.time.LocalDate;

/** The latest comment that was posted as news on a forecast issue. */
public sealed interface Posted permits ForecastWriter.Outcome, Posted.Withdrawal {
    String issueKey();

    URI page();

    /** The comment's number. */
    int comment();

    Announcement news();

    /** A comment that withdraws a verdict. {@code release} is empty for a whole project. */
    record Withdrawal(
            String issueKey, URI page, int comment, Announcement news, String project, String release, LocalDate day)
            implements Posted {}
}
