package dev.bugcast.history;

import dev.bugcast.history.names.Labels;
import dev.bugcast.history.names.Translations;
import java.util.Collection;
import java.util.List;

/**
 * How a team marks a bug that was found in production.
 *
 * @param field {@link #LABELS}, or the name or id of another field
 */
public record ProductionMarker(String field, List<String> values) {
    public static final String LABELS = "labels";
    public static final ProductionMarker DEFAULT =
            new ProductionMarker(LABELS, List.of("production", "prod", "customer", "escaped"));

    private static final List<String> PREFIXES = List.of("env", "environment", "found", "foundin", "source", "stage");

    public ProductionMarker {
        values = List.copyOf(values);
    }

    public boolean isInLabels() {
        return field.equalsIgnoreCase(LABELS);
    }

    /**
     * Whether one of a field's values, or of an issue's labels, is the mark. "env: prod" is, and "prod-config" is not.
     */
    public boolean isAmong(Collection<String> texts) {
        for (String text : texts) {
            String plain = Translations.plain(Labels.withoutEmoji(text));
            for (String value : values) {
                String wanted = Translations.plain(value);
                if (!wanted.isEmpty()
                        && plain.endsWith(wanted)
                        && isPrefix(plain.substring(0, plain.length() - wanted.length()))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isPrefix(String lead) {
        return lead.isEmpty() || PREFIXES.contains(lead) || lead.equals(Translations.plain(field));
    }
}
