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
 * The latest piece of news, as the issue keeps it. So neither a run that dies nor a store that is lost loses or repeats
 * a message.
 *
 * @param blocking the bugs that began to block the release
 * @param cleared the last ones that blocked it, where none does any longer
 * @param accepted the issues whose risk has just been accepted
 * @param untold the hooks that have yet to take it, each as a digest
 * @param why for each cleared bug, the word of its {@link Clearance}. An earlier Bugcast kept none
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

    Announcement toldTo(Set<String> hooks) {
        return new Announcement(
                blocking,
                cleared,
                accepted,
                untold.stream().filter(hook -> !hooks.contains(hook)).toList(),
                why);
    }

    /** With why each bug was cleared since the day {@code blocked}. Where the verdict itself has ended, none was. */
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

    /** With a first line that names them. */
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

    /** A sentence with a leading space, or nothing. */
    private String reasons() {
        Map<Clearance, List<String>> groups = new EnumMap<>(Clearance.class);
        for (String key : cleared) {
            Clearance.read(why.getOrDefault(key, ""))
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
