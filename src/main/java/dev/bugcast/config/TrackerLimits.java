package dev.bugcast.config;

/** Refuses the settings that a tracker cannot honour, since ignoring one would count other bugs than were meant. */
final class TrackerLimits {
    private TrackerLimits() {}

    static void check(Value layer, TrackerKind tracker) {
        if (!tracker.has(TrackerKind.Trait.JQL)) {
            String types = tracker.wording().types();
            String instead =
                    "Choose the bugs with issueTypes, which names " + types + ", and with severities and releases.";
            refuse(layer.get("jql"), tracker, instead);
            refuse(
                    layer.get("effortJql"),
                    tracker,
                    "Name the types of test issues in effortTypes, or set effortFrom to everyone.");
        }
    }

    private static void refuse(Value filter, TrackerKind tracker, String instead) {
        if (!filter.isAbsent() && !filter.text().equals("none")) {
            throw filter.error("cannot be used with " + tracker.title() + ", which has no JQL. " + instead);
        }
    }
}
