package dev.bugcast.history;

import dev.bugcast.history.names.Labels;
import dev.bugcast.history.names.Translations;
import dev.bugcast.history.names.TypeNames;
import java.util.List;

/**
 * The issue types that are bugs.
 *
 * @param names empty for every type whose name means a bug, such as Defect or "Production incident"
 */
public record BugTypes(List<String> names) {
    public static final BugTypes BY_MEANING = new BugTypes(List.of());

    /** The bug type's name in nearly every tracker. */
    public static final String BUG = "Bug";

    public BugTypes {
        names = List.copyOf(names);
    }

    public boolean goByMeaning() {
        return names.isEmpty();
    }

    public boolean includeType(String type) {
        if (goByMeaning()) {
            return TypeNames.meansABug(type);
        }
        return names.stream()
                .anyMatch(name -> name.equalsIgnoreCase(type)
                        || name.equalsIgnoreCase(Translations.english(type))
                        || (name.equalsIgnoreCase(BUG) && TypeNames.isKindOfBug(type)));
    }

    /**
     * Whether a label makes an issue a bug, in trackers that have labels in place of types. A release-blocker label
     * always does.
     */
    public boolean includeLabel(String label) {
        if (Labels.blocksARelease(label)) {
            return true;
        }
        return goByMeaning()
                ? Labels.component(label).isEmpty() && (Labels.names(label, BUG) || TypeNames.meansABug(label))
                : names.stream().anyMatch(name -> Labels.names(label, name));
    }

    /** The type of a bug whose source gives it none. */
    public String usualName() {
        return goByMeaning() ? BUG : names.get(0);
    }

    /** Completes "a bug has ...". */
    public String inWords() {
        return goByMeaning()
                ? "a type that means a bug, such as Bug or Defect"
                : "the type " + String.join(" or ", names);
    }
}
