package dev.bugcast;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How names are spelt for users, and which one a misspelt name most likely meant. */
public final class Spelling {
    /** More names than this make a message hard to read. */
    private static final int MOST_LISTED = 12;

    private Spelling() {}

    /** A sentence, with a leading space, to append to an error; empty when there is nothing to suggest. */
    public static String suggest(String wrong, Collection<String> valid) {
        List<String> names = valid.stream().distinct().sorted().toList();
        boolean listAll = names.size() >= 2 && names.size() <= MOST_LISTED;
        String nearest = names.stream()
                .min(Comparator.comparingInt((String name) -> distance(wrong, name))
                        .thenComparing(name -> !name.startsWith(wrong)))
                .filter(name -> !listAll || 2 * distance(wrong, name) <= Math.max(wrong.length(), name.length()))
                .map(name -> " Did you mean \"" + name + "\"?")
                .orElse("");
        return listAll ? nearest + " Valid: " + String.join(", ", names) + "." : nearest;
    }

    /** Such as "A-1, A-2 and 3 more". */
    public static String firstFew(List<String> names, int most) {
        return String.join(", ", names.subList(0, Math.min(names.size(), most)))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }

    /** A constant as users type and read it: LEAST_SQUARES is "least-squares". */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant that has this {@link #word}. */
    public static <E extends Enum<E>> Optional<E> constant(E[] constants, String word) {
        return Stream.of(constants).filter(each -> word(each).equals(word)).findFirst();
    }

    /**
     * Whether one name is a likely typo of the other. Names that differ only in digits, as "Sev 1" and "Sev 2" do, are
     * not.
     */
    public static boolean isTypo(String typed, String name) {
        return distance(typed, name) <= Math.min(2, name.length() / 3)
                && !typed.replaceAll("\\d", "").equalsIgnoreCase(name.replaceAll("\\d", ""));
    }

    /**
     * The edit distance without regard to case, but 0 if the name ends in the typed word ("2.5" for "Shop 2.5") and 1
     * if it continues it after a dot ("2.5" for "2.5.0").
     */
    private static int distance(String wrong, String name) {
        String typed = wrong.toLowerCase(Locale.ROOT);
        String meant = name.toLowerCase(Locale.ROOT);
        if (meant.endsWith(" " + typed)) {
            return 0;
        }
        return meant.startsWith(typed + ".")
                ? 1
                : LevenshteinDistance.getDefaultInstance().apply(typed, meant);
    }
}
