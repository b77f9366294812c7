package dev.bugcast.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.bugcast.Spelling;
import dev.bugcast.forecast.Decision;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.Summary;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The latest changes to announce, and the chat hooks that still await them. It is stored on the forecast issue, so that
 * a crash or a lost store neither drops nor repeats a message.
 *
 * @param blocking the keys of the bugs that began to block the release
 * @param cleared the keys of the previous blockers, if none is left; otherwise empty
 * @param accepted the keys of the issues whose risk has just been accepted
 * @param untold the digests of the hooks to which it has not been delivered
 * @param why the {@link Clearance} of each cleared bug, as a word; empty if an older Bugcast wrote the state
 */
public record Announcement(
        List<String> blocking,
        List<String> cleared,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> accepted,
        List<String> untold,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> why) {
    static final Announcement NONE = new Announcement(List.of(), List.of(), List.of(), List.of(), Map.of());
    private static final int MOST_NAMED = 3;

    public Announcement {
        accepted = requireNonNullElse(accepted, List.of());
        why = new TreeMap<>(requireNonNullElse(why, Map.of()));
    }

    /** A copy in which these hooks no longer await delivery. */
    Announcement toldTo(Set<String> hooks) {
        return new Announcement(
                blocking,
                cleared,
                accepted,
                untold.stream().filter(hook -> !hooks.contains(hook)).toList(),
                why);
    }

    /**
     * A copy with the reason why each bug was cleared. If the report has no verdict, the cleared bugs are dropped.
     *
     * @param blocked the day of the previous forecast, when they still blocked the release
     */
    Announcement explained(ReleaseReport report, LocalDate blocked) {
        Decision decision = report.forecast().decision();
        if (decision == null || cleared.isEmpty()) {
            return new Announcement(blocking, List.of(), accepted, untold, Map.of());
        }
        Map<String, String> words = new TreeMap<>();
        Clearance.of(cleared, report.project(), decision.openBugs(), blocked)
                .forEach((key, reason) -> words.put(key, Spelling.word(reason)));
        return new Announcement(blocking, cleared, accepted, untold, words);
    }

    /** The bugs that it is about. */
    public List<String> keys() {
        return Stream.of(blocking, cleared, accepted)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The summary with a leading "News" line that names the changed bugs, or unchanged if there are none. */
    public Summary heading(Summary summary) {
        List<String> onlyAccepted =
                accepted.stream().filter(key -> !cleared.contains(key)).toList();
        String text = Stream.of(
                        about(blocking, " now blocks it.", " now block it."),
                        about(
                                        cleared,
                                        ", its last blocker, no longer blocks it.",
                                        ", its last blockers, no longer block it.")
                                + reasons(),
                        about(onlyAccepted, " is now accepted as a risk.", " are now accepted as risks."))
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
        return text.isEmpty() ? summary : summary.leading(new Summary.Line("News", text));
    }

    private static String about(List<String> keys, String ofOne, String ofSeveral) {
        return keys.isEmpty() ? "" : Spelling.firstFew(keys, MOST_NAMED) + (keys.size() == 1 ? ofOne : ofSeveral);
    }

    /** A sentence, with a leading space, on why the bugs were cleared. Empty if no reason is stored. */
    private String reasons() {
        Map<Clearance, List<String>> groups = new EnumMap<>(Clearance.class);
        for (String key : cleared) {
            Spelling.constant(Clearance.values(), why.getOrDefault(key, ""))
                    .ifPresent(reason -> groups.computeIfAbsent(reason, unused -> new ArrayList<>())
                            .add(key));
        }
        StringJoiner sentence = new StringJoiner("; ", " ", ".").setEmptyValue("");
        groups.forEach((reason, keys) -> {
            boolean one = keys.size() == 1;
            String subject = groups.size() == 1 ? (one ? "It" : "They") : Spelling.firstFew(keys, MOST_NAMED);
            sentence.add(subject + (one ? " was " : " were ") + reason.phrase);
        });
        return sentence.toString();
    }
}
