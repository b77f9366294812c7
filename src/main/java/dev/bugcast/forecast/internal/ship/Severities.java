package dev.bugcast.forecast.internal.ship;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The severities that a project's bugs have had. An export does not rank them, so they are known by their names. */
record Severities(Set<String> inUse) {
    /** Names that head some tracker's list. Where a project uses several, the first is above the rest. */
    private static final List<String> TOPS = List.of(
            "blocker",
            "blocking",
            "showstopper",
            "show stopper",
            "bloquant",
            "bloqueante",
            "bloqueador",
            "bloccante",
            "blokujący",
            "immediate",
            "highest",
            "la plus élevée",
            "la más alta",
            "mais alta",
            "najwyższy",
            "höchste",
            "urgent",
            "fatal",
            "critical",
            "critique",
            "crítica",
            "crítico",
            "kritisch",
            "krytyczny",
            "very high",
            "high");
    /** Jira's two default schemes. A project may simply have had no bug of some rank yet. */
    private static final List<List<String>> SCHEMES = List.of(
            List.of("Blocker", "Critical", "Major", "Minor", "Trivial"),
            List.of("Highest", "High", "Medium", "Low", "Lowest"));
    /** Such as P0, S1, "Sev 1" or "1 - Critical". */
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)(?:p|s|sev|severity|prio|priority)?[ -]?(\\d)(?!\\d).*");

    static Severities of(List<TriagedBug> bugs) {
        return new Severities(bugs.stream()
                .flatMap(bug -> Stream.ofNullable(bug.severity()))
                .collect(Collectors.toCollection(TreeSet::new)));
    }

    /** The highest that is in use, since a rank that nobody uses guards nothing. But Major is never taken for the top. */
    Optional<String> top() {
        return inUse.stream()
                .filter(name -> NUMBERED.matcher(name).matches())
                .min(Comparator.comparing(name -> NUMBERED.matcher(name).replaceFirst("$1")))
                .or(() -> TOPS.stream()
                        .flatMap(top -> inUse.stream().filter(top::equalsIgnoreCase))
                        .findFirst())
                .or(() -> schemesInUse().map(scheme -> scheme.get(0)).findFirst());
    }

    /** Whether no bug of these severities means that there is none, and not that the tracker calls them something else. */
    boolean couldHave(List<String> names) {
        return names.isEmpty()
                || Stream.concat(inUse.stream(), schemesInUse().flatMap(List::stream))
                        .anyMatch(known -> names.stream().anyMatch(known::equalsIgnoreCase));
    }

    private Stream<List<String>> schemesInUse() {
        return SCHEMES.stream()
                .filter(scheme ->
                        scheme.stream().anyMatch(name -> inUse.stream().anyMatch(name::equalsIgnoreCase)));
    }
}
