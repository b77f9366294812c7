package dev.bugcast.config;

/** Refuses the settings that only Jira can honour, since ignoring one would count other bugs than were meant. */
final class TrackerLimits {
    private TrackerLimits() {}

    static void check(Value layer, TrackerKind tracker) {
        if (tracker != TrackerKind.JIRA) {
            String types = tracker == TrackerKind.GITHUB ? "labels or issue types" : "trackers";
            String instead =
                    "Choose the bugs with issueTypes, which names " + types + ", and with severities and releases.";
            refuse(layer.get("jql"), tracker, instead);
            refuse(layer.get("effortJql"), tracker, "To count more activity as effort, set effortFrom to everyone.");
        }
    }

    private static void refuse(Value filter, TrackerKind tracker, String instead) {
        if (!filter.isAbsent() && !filter.text().equals("none")) {
            throw filter.error("cannot be used with " + tracker.title() + ", which has no JQL. " + instead);
        }
    }
}
