package dev.bugcast.forecast.predict;

import dev.bugcast.Tables;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The learned constants, read from weights.txt. */
public final class LearnedWeights {
    /** From a release's signals to its first outlook. */
    public static final Weights FIRST = named("first");

    /** The same for a project with a steady stream of bugs. */
    public static final Weights FLOW = named("flow");

    public static final FirstWeights BOTH = new FirstWeights(FIRST, FLOW);

    /** From the misses in the project's record to a correction of that outlook. */
    public static final Weights CORRECTION = named("correction");

    /**
     * Fixing, and the change of the bug rate on shipping. An in-house team with no earlier release is taken to go on as
     * in test.
     */
    public static final Weights SHIP = named("ship");

    /** How the earlier releases are blended into the bugs until the ship day. */
    public static final Weights NEW_BUGS = named("newBugs");

    /** How they are blended into the escapes. */
    public static final Weights ESCAPES = named("escapes");

    private LearnedWeights() {}

    private static Weights named(String set) {
        List<Weight> all = new ArrayList<>();
        Tables.WEIGHTS
                .under(set + ".")
                .forEach((part, weights) -> weights.stream()
                        .map(StringUtils::split)
                        .forEach(words -> all.add(new Weight(
                                Part.valueOf(part),
                                Signal.valueOf(words[0]),
                                Weight.Team.valueOf(words[1]),
                                Double.parseDouble(words[2])))));
        return new Weights(List.copyOf(all));
    }
}
