package dev.bugcast.files.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Where a JSON text keeps its issues, found in one pass that holds none of them. A place is the path of keys that leads
 * to some objects. Arrays add nothing to a path, so all items of a list share one place.
 */
final class JsonOutline {
    private static final int DEEPEST_PLACE = 8;
    private static final int MOST_PLACES = 100_000;

    /** The kinds of key that an issue has. Each is matched against a key without case or punctuation. */
    private static final List<Pattern> TRAITS = Stream.of(
                    "creat.*|opened.*|reported.*",
                    "id|iid|key|number|issuekey|idreadable",
                    "title|summary|subject|shortdesc",
                    "status|state",
                    "priority|severity",
                    "labels|type|issuetype|tracker",
                    "assign.*",
                    "comments")
            .map(Pattern::compile)
            .toList();

    private static final int DATED = 1;
    private static final Set<String> LIST_NAMES = Set.of("issues", "bugs", "defects");

    final Place root = new Place(null, "");

    /** Jira's names of its custom fields, which may follow the issues. */
    final ObjectNode fieldNames = Json.object();

    private final Origin origin;
    private final List<Place> places = new ArrayList<>(List.of(root));
    private final Map<String, Integer> traitsOfKeys = new HashMap<>();

    /** The size of the text so far, in the units of {@link Documents#checkParts}. */
    private double parts;

    /** The objects at one path. */
    static final class Place {
        final Map<String, Place> children = new HashMap<>();
        boolean holdsIssues;
        boolean leadsToIssues;

        private final @Nullable Place parent;
        private final String key;
        private final int depth;
        private boolean inArray;
        private boolean hasJiraFields;
        private int traits;
        private long objects;
        private double largest;

        private Place(@Nullable Place parent, String key) {
            this.parent = parent;
            this.key = key;
            this.depth = parent == null ? 0 : parent.depth + 1;
        }

        /** Whether it is a part of an issue, such as a comment or a milestone. */
        private boolean isInsideAnIssue() {
            for (Place outer = parent; outer != null && !isNamedList(); outer = outer.parent) {
                if (outer.hasJiraFields || (outer.inArray && (outer.traits & DATED) != 0 && !outer.hasListChild())) {
                    return true;
                }
                if (outer.isNamedList()) {
                    break;
                }
            }
            return false;
        }

        /** Whether it is an array under a key such as "issues". Inside a list, an empty one says nothing. */
        private boolean isNamedList() {
            return inArray && LIST_NAMES.contains(key) && (objects > 0 || parent == null || !parent.inArray);
        }

        private boolean hasListChild() {
            return LIST_NAMES.stream().map(children::get).anyMatch(child -> child != null && child.isNamedList());
        }

        private int score() {
            return hasJiraFields
                    ? Integer.MAX_VALUE
                    : Integer.bitCount(traits) + (isNamedList() ? TRAITS.size() : 0) + (inArray ? 2 : 0);
        }
    }

    /** Reads to the end of the text, and marks the places that look most like lists of issues. */
    JsonOutline(JsonParser parser, Origin origin) throws IOException {
        this.origin = origin;
        while (parser.nextToken() != null) {
            scan(parser, root);
        }
        List<Place> lists = places.stream()
                .filter(place ->
                        (place.objects > 0 || place.isNamedList() || place.depth == 0) && !place.isInsideAnIssue())
                .toList();
        Place best =
                Collections.max(lists, Comparator.comparingInt(Place::score).thenComparingInt(place -> -place.depth));
        // Lists of one form, such as "open" and "closed", are read together.
        for (Place place : lists) {
            place.holdsIssues =
                    place.hasJiraFields || (!best.hasJiraFields && place.depth == best.depth && isAlike(place, best));
            if (place.holdsIssues) {
                Documents.checkParts(origin, Math.max((long) place.largest, place.objects));
                for (Place outer = place; outer != null; outer = outer.parent) {
                    outer.leadsToIssues = true;
                }
            }
        }
    }

    /** Closed issues may have a key that open ones lack, so dates and most other traits in common are enough. */
    private static boolean isAlike(Place place, Place best) {
        int shared = place.traits & best.traits;
        return place.equals(best)
                || (place.inArray == best.inArray
                        && (shared & DATED) != 0
                        && Integer.bitCount(shared) >= Math.max(3, Integer.bitCount(best.traits) - 1));
    }

    private void scan(JsonParser parser, Place place) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            place.inArray = true;
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                scan(parser, place);
            }
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            scanObject(parser, place);
        } else {
            measure(parser);
        }
    }

    private void scanObject(JsonParser parser, Place place) throws IOException {
        double before = parts++;
        boolean hasKey = false;
        boolean hasFields = false;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            place.traits |= traitsOf(key);
            hasKey |= key.equals("key");
            boolean isFields = key.equals("fields") && value == JsonToken.START_OBJECT;
            hasFields |= isFields;
            if (key.equals("names") && value == JsonToken.START_OBJECT) {
                readNames(parser);
            } else if (value.isStructStart() && !isFields && place.depth < DEEPEST_PLACE) {
                scan(parser, child(place, key));
            } else {
                measure(parser);
            }
        }
        place.hasJiraFields |= hasKey && hasFields;
        place.objects++;
        place.largest = Math.max(place.largest, parts - before);
    }

    private void readNames(JsonParser parser) throws IOException {
        for (String id = parser.nextFieldName(); id != null; id = parser.nextFieldName()) {
            if (parser.nextToken() == JsonToken.VALUE_STRING && fieldNames.size() < MOST_PLACES) {
                fieldNames.put(id, StringUtils.left(parser.getText(), 255));
            }
            measure(parser);
        }
    }

    /** Passes over one value, and adds up the room that it would take. */
    private void measure(JsonParser parser) throws IOException {
        int open = 0;
        do {
            JsonToken token = parser.currentToken();
            open += token.isStructStart() ? 1 : (token.isStructEnd() ? -1 : 0);
            parts += 0.5
                    + (token == JsonToken.VALUE_STRING
                            ? (double) parser.getTextLength() / Documents.LETTERS_PER_PART
                            : 0);
        } while (open > 0 && parser.nextToken() != null);
    }

    private Place child(Place place, String key) {
        return place.children.computeIfAbsent(key, unused -> {
            if (places.size() >= MOST_PLACES) {
                throw Documents.tooLarge(origin);
            }
            places.add(new Place(place, key));
            return places.get(places.size() - 1);
        });
    }

    /** A bit for each of {@link #TRAITS}. */
    private int traitsOf(String key) {
        if (traitsOfKeys.size() >= MOST_PLACES) {
            traitsOfKeys.clear();
        }
        return traitsOfKeys.computeIfAbsent(
                key,
                unused -> IntStream.range(0, TRAITS.size())
                        .filter(i -> TRAITS.get(i).matcher(Table.plain(key)).matches())
                        .map(i -> 1 << i)
                        .sum());
    }
}
