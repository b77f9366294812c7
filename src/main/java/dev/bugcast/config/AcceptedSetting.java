package dev.bugcast.config;

import dev.bugcast.forecast.Acceptance;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The setting {@code accepted}: a list of {@code {bug, release, by, why}}. */
final class AcceptedSetting {
    private static final List<String> KEYS = List.of("bug", "release", "by", "why");

    /** Jira's project property holds 32 KB, and a reason stands in a comment. */
    private static final int MOST = 200;

    private static final int LONGEST_TEXT = 300;

    private AcceptedSetting() {}

    static List<Acceptance> read(Value list) {
        List<Value> items = list.items();
        if (items.size() == 1 && !items.get(0).isMap() && items.get(0).text().equals("none")) {
            return List.of();
        }
        if (items.size() > MOST) {
            throw list.error(
                    "holds more than the limit of " + MOST + ". Take out those of releases that have shipped.");
        }
        return items.stream().map(AcceptedSetting::acceptance).distinct().toList();
    }

    private static Acceptance acceptance(Value entry) {
        if (!entry.isMap() || !KEYS.stream().allMatch(entry::has)) {
            throw entry.error("must have bug, release, by and why, as in {bug: SHOP-12, release: \"2.4\","
                    + " by: QA lead, why: Has a workaround}.");
        }
        entry.allowing(KEYS);
        return new Acceptance(text(entry, "bug"), text(entry, "release"), text(entry, "by"), text(entry, "why"));
    }

    private static String text(Value entry, String key) {
        String text = StringUtils.normalizeSpace(entry.get(key).text());
        if (text.isEmpty() || text.length() > LONGEST_TEXT) {
            throw entry.get(key).error("must have from 1 to " + LONGEST_TEXT + " letters.");
        }
        return text;
    }
}
