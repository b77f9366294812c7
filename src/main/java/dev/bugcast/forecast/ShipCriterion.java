package dev.bugcast.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.SeverityScale;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One thing that must hold on the ship day.
 *
 * @param severities null for those that the project counts, empty for all, or {@link #TOP}
 */
public record ShipCriterion(Goal goal, @Nullable List<String> severities) {
    /** Stands for the tracker's top severities, whatever they are called. */
    public static final List<String> TOP = List.of(SeverityScale.TOP);
    /** As a limit, the most that any earlier release had. */
    public static final String USUAL = "usual";

    /** As a limit on open bugs, half as many again as is {@link #USUAL}, and at least five more. */
    public static final String NEAR_USUAL = "nearUsual";

    /** Beside a limit on unfinished work: the criterion is left out where the data show no work. */
    public static final String WHERE_KNOWN = "whereKnown";

    public static final ShipCriterion NO_TOP_BUG = new ShipCriterion(new OpenAtMost(0), TOP);
    public static final ShipCriterion USUAL_ESCAPES = new ShipCriterion(new EscapesAtMost(null), null);
    public static final ShipCriterion OPEN_NEAR_USUAL = new ShipCriterion(new OpenNearUsual(), List.of());
    public static final ShipCriterion KNOWN_WORK_DONE = new ShipCriterion(new UnfinishedAtMost(0, true), null);

    /** What is asked. */
    public sealed interface Goal {}

    /** No more bugs than this are open at the end of the ship day. Null is the {@link #USUAL} number. */
    public record OpenAtMost(@Nullable Integer bugs) implements Goal {}

    /** The bugs that are open then are {@link #NEAR_USUAL}. */
    public record OpenNearUsual() implements Goal {}

    /** No more bugs than this are filed in the 90 days after it. Null is the {@link #USUAL} number. */
    public record EscapesAtMost(@Nullable Integer bugs) implements Goal {}

    /** No more issues than this, of the work that is planned for the release, are unfinished by then. */
    public record UnfinishedAtMost(int issues, boolean whereKnown) implements Goal {

        /** Data that show no work never meet it. */
        public UnfinishedAtMost(int issues) {
            this(issues, false);
        }
    }

    /** No more bugs are filed in its last three weeks than was {@link #USUAL} before earlier ship days. */
    public record UsualPace() implements Goal {
        /** The window, in days. A shorter one would depend on a few bugs, and a longer one would hide a surge. */
        public static final int DAYS = 21;
    }

    /** A release rule is met by then. */
    public record Meets(ReleaseRule rule) implements Goal {}

    /** The number that an {@code openAtMost} gives. Empty for {@link #USUAL}, and for any other goal. */
    OptionalInt fixedOpenLimit() {
        return goal instanceof OpenAtMost most && most.bugs() != null
                ? OptionalInt.of(most.bugs())
                : OptionalInt.empty();
    }

    public boolean limitsOpenBugs() {
        return goal instanceof OpenAtMost || goal instanceof OpenNearUsual;
    }

    /**
     * Whether it limits open bugs or open work, which the team can finish or defer. The other criteria are about bugs
     * yet to come.
     */
    public boolean isInTheTeamsHands() {
        return limitsOpenBugs() || goal instanceof UnfinishedAtMost;
    }

    /** The criterion as the {@code shipWhen} setting spells it. */
    public Map<String, Object> asSetting() {
        Map<String, Object> setting = new LinkedHashMap<>();
        if (goal instanceof OpenAtMost open) {
            setting.put("openAtMost", requireNonNullElse(open.bugs(), USUAL));
        } else if (goal instanceof OpenNearUsual) {
            setting.put("openAtMost", NEAR_USUAL);
        } else if (goal instanceof EscapesAtMost escapes) {
            setting.put("escapesAtMost", requireNonNullElse(escapes.bugs(), USUAL));
        } else if (goal instanceof UnfinishedAtMost unfinished) {
            setting.put("unfinishedAtMost", unfinished.issues());
            if (unfinished.whereKnown()) {
                setting.put(WHERE_KNOWN, true);
            }
        } else if (goal instanceof UsualPace) {
            setting.put("bugsPerWeekAtMost", USUAL);
        } else {
            setting.putAll(((Meets) goal).rule().asSetting());
        }
        if (severities != null) {
            setting.put("severities", severities.isEmpty() ? List.of("all") : severities);
        }
        return setting;
    }
}
