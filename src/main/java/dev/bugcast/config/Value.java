package dev.bugcast.config;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in YAML or JSON that knows where it stands, for error messages. Scalars stay text until asked for, so release
 * 2.10 is not read as 2.1, nor project NO as false.
 */
record Value(@Nullable Node node, String name, String source, boolean hasLines) {
    /** A config needs five levels. */
    private static final int DEEPEST = 20;

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
    private static final Pattern INDENTING_TAB = Pattern.compile("(?m)(?:^|\\G)\t");
    private static final Pattern CURLY_QUOTED = Pattern.compile("[“„‘](.*)[”“’]");

    /**
     * Parses YAML, of which JSON is a part. The parser's own message is not shown, since it quotes the line, secrets
     * and all.
     */
    static Value parse(String text, String source, boolean hasLines) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(DEEPEST);
        options.setMergeOnCompose(true);
        try {
            return new Value(new Yaml(options).compose(new StringReader(text)), "", source, hasLines);
        } catch (MarkedYAMLException e) {
            String line = hasLines && e.getProblemMark() != null
                    ? ", line " + (e.getProblemMark().getLine() + 1)
                    : "";
            throw new BadInputException(source + line + ": not valid YAML: " + problem(e) + ".");
        } catch (YAMLException e) {
            throw new BadInputException(source + ": not valid YAML: " + e.getMessage() + ".", e);
        }
    }

    /** The parser's words, up to where they begin to quote. */
    private static String problem(MarkedYAMLException e) {
        return requireNonNullElse(e.getProblem(), "bad syntax")
                .replaceFirst("(?s)(: |, but found [^'<]).*", "")
                .replaceFirst("found undefined (alias|tag handle) .*", "a value that starts with * or ! needs quotes")
                .replaceFirst(
                        "could not find expected ':'|mapping values are not allowed here",
                        "$0. Each name needs a colon and a space after it, here and in the line before");
    }

    static Value of(JsonNode json, String source) {
        return new Value(node(json, 0, source), "", source, false);
    }

    private static Node node(JsonNode json, int depth, String source) {
        if (depth > DEEPEST) {
            throw new BadInputException(source + ": it is nested deeper than the limit of " + DEEPEST + ".");
        }
        if (json.isObject()) {
            List<NodeTuple> entries = new ArrayList<>();
            json.forEachEntry(
                    (key, value) -> entries.add(new NodeTuple(scalar(Tag.STR, key), node(value, depth + 1, source))));
            return new MappingNode(Tag.MAP, entries, DumperOptions.FlowStyle.FLOW);
        }
        if (json.isArray()) {
            List<Node> items = json.valueStream()
                    .map(item -> node(item, depth + 1, source))
                    .toList();
            return new SequenceNode(Tag.SEQ, items, DumperOptions.FlowStyle.FLOW);
        }
        return scalar(json.isNull() || json.isMissingNode() ? Tag.NULL : Tag.STR, json.asText());
    }

    private static Node scalar(Tag tag, String text) {
        return new ScalarNode(tag, text, null, null, DumperOptions.ScalarStyle.PLAIN);
    }

    /** YAML as a person saved it. It may not indent with tabs, but editors insert them. */
    static Value typed(String text, String source) {
        String plain = text.replace('\u00A0', ' ').replace("\u200B", "").replace("\uFEFF", "");
        return parse(INDENTING_TAB.matcher(plain).replaceAll("  "), source, true);
    }

    boolean isAbsent() {
        return node == null || node.getTag().equals(Tag.NULL);
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    BadInputException error(String problem) {
        String line =
                hasLines && node != null ? ", line " + (node.getStartMark().getLine() + 1) : "";
        String message = (name.isEmpty() ? "" : name + " ") + problem;
        String text = node instanceof ScalarNode scalar ? scalar.getValue().strip() : "";
        return new BadInputException(source + line + ": " + (hasLines ? Secrets.hidden(message, text) : message));
    }

    /** The entries of a map, in order. */
    Map<String, Value> entries() {
        Map<String, Value> entries = new LinkedHashMap<>();
        if (node instanceof MappingNode map) {
            for (NodeTuple entry : map.getValue()) {
                String key = child(entry.getKeyNode(), "a name").text();
                if (entries.put(key, entry(entry.getValueNode(), key)) != null) {
                    boolean shown = !hasLines
                            || Secrets.mayShow(
                                    key, !entry(entry.getValueNode(), key).isAbsent(), List.of());
                    throw child(entry.getKeyNode(), shown ? key : "a name").error("is set twice.");
                }
            }
        } else if (!isAbsent()) {
            throw error("must hold names with values, such as \"name: value\".");
        }
        return entries;
    }

    /** This map, once it is known to hold only these names. */
    Value allowing(Collection<String> usual, String... more) {
        List<String> names = Stream.concat(usual.stream(), Stream.of(more)).toList();
        entries().forEach((key, value) -> {
            if (!names.contains(key)) {
                if (name.isEmpty() && key.equals(Hook.SETTING)) {
                    throw value.error("can be set only in the config file, under defaults or under a "
                            + "project, since its addresses are secrets.");
                }
                if (name.isEmpty() && Settings.NAMES.contains(key)) {
                    throw value.error("belongs under defaults, or under a project.");
                }
                if (hasLines && !Secrets.mayShow(key, !value.isAbsent(), names)) {
                    throw value.child(value.node, name)
                            .error("holds a name that is not a setting, and is not shown in case it is a secret."
                                    + " Each name needs a colon and a space after it." + Spelling.suggest(key, names));
                }
                throw value.error("is not a setting." + Spelling.suggest(key, names));
            }
        });
        return this;
    }

    Value get(String key) {
        return entries().getOrDefault(key, entry(null, key));
    }

    /** What an entry comes to, or the fallback where it is absent. */
    <T> T get(String key, Function<Value, T> read, T fallback) {
        return has(key) ? read.apply(get(key)) : fallback;
    }

    <T> @Nullable T getOrNull(String key, Function<Value, T> read) {
        return has(key) ? read.apply(get(key)) : null;
    }

    boolean has(String key) {
        return !get(key).isAbsent();
    }

    /** The one of these names that this map holds. The error ends with {@code where}. */
    String oneOf(List<String> names, String where) {
        List<String> given = names.stream().filter(this::has).toList();
        if (given.size() != 1) {
            throw error("must hold exactly one of " + String.join(", ", names) + where + ".");
        }
        return given.get(0);
    }

    /** A list's items. A single value is a list of one. */
    List<Value> items() {
        if (node instanceof SequenceNode list) {
            return list.getValue().stream().map(item -> child(item, name)).toList();
        }
        return isAbsent() ? List.of() : List.of(this);
    }

    /** A list of names that hold no commas, so that "a, b" without brackets is two of them. */
    List<String> names() {
        return node instanceof ScalarNode && !isAbsent()
                ? Stream.of(text().split(",", -1))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .toList()
                : texts();
    }

    /** The same, where a word such as "none" stands for the empty list. */
    static Function<Value, List<String>> namesOr(String emptyWord) {
        return value -> value.names().equals(List.of(emptyWord)) ? List.of() : value.names();
    }

    static Function<Value, List<String>> textsOr(String... emptyWords) {
        return value -> Stream.of(emptyWords).map(List::of).anyMatch(value.texts()::equals) ? List.of() : value.texts();
    }

    List<String> texts() {
        return items().stream().map(Value::text).distinct().toList();
    }

    String text() {
        if (isAbsent()
                || !(node instanceof ScalarNode scalar)
                || scalar.getValue().isBlank()) {
            throw error(isAbsent() || node instanceof ScalarNode ? "is missing." : "must be a single value.");
        }
        Optional<String> runIn = hasLines && scalar.isPlain() ? Secrets.runInto(scalar.getValue()) : Optional.empty();
        if (runIn.isPresent()) {
            throw child(node, "")
                    .error(runIn.get()
                            + " needs a space after its colon. If it is part of a text, put that in quotes.");
        }
        // Word processors and chat programs curl the quotes of what is pasted through them.
        Matcher curly = CURLY_QUOTED.matcher(scalar.getValue().strip());
        return curly.matches() ? curly.group(1) : scalar.getValue().strip();
    }

    /** The same value, with every scalar as text. */
    JsonNode toJson() {
        return toJson(0);
    }

    private JsonNode toJson(int depth) {
        // An alias can make a list hold itself.
        if (depth > DEEPEST / 4) {
            throw error("is nested too deeply.");
        }
        if (isMap()) {
            ObjectNode map = Json.object();
            entries().forEach((key, value) -> map.set(key, value.toJson(depth + 1)));
            return map;
        }
        if (node instanceof SequenceNode) {
            return Json.array(
                    items().stream().map(item -> item.toJson(depth + 1)).toList());
        }
        return isAbsent() ? NullNode.getInstance() : TextNode.valueOf(text());
    }

    /** The text with each ${NAME} replaced from the environment. */
    String expanded(Map<String, String> variables) {
        return VARIABLE.matcher(text()).replaceAll(match -> {
            String value = variables.getOrDefault(match.group(1), "").strip();
            if (value.isEmpty()) {
                throw error("needs the environment variable " + match.group(1) + ", which is not set.");
            }
            return Matcher.quoteReplacement(value);
        });
    }

    /** A number that passes the test, which {@code wanted} puts into words. */
    double number(String wanted, DoublePredicate test) {
        double number = text().matches("[+-]?(\\d+[.,]?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                        && !text().matches("[1-9]\\d{0,2},\\d{3}")
                ? Double.parseDouble(text().replace(',', '.'))
                : Double.NaN;
        if (!Double.isFinite(number) || !test.test(number)) {
            throw error("must be " + wanted + ", not \"" + text() + "\".");
        }
        return number;
    }

    int whole(int least, int most) {
        return (int) number(
                "a whole number from " + least + " to " + most,
                number -> number == Math.rint(number) && number >= least && number <= most);
    }

    boolean flag() {
        return choice(Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false));
    }

    <T> T choice(Map<String, T> choices) {
        return choices.entrySet().stream()
                .filter(choice -> choice.getKey().equalsIgnoreCase(text()))
                .findFirst()
                .orElseThrow(() -> error("cannot be \"" + text() + "\"." + Spelling.suggest(text(), choices.keySet())))
                .getValue();
    }

    /** One of an enum's constants, by its word. */
    <T extends Enum<T>> T choice(T[] constants) {
        return choice(Stream.of(constants).collect(Collectors.toMap(Spelling::word, constant -> constant)));
    }

    /** Reads the text with a parser whose own errors know nothing of the place. */
    <T> T as(Function<String, T> parser) {
        String text = text();
        try {
            return parser.apply(text);
        } catch (BadInputException e) {
            throw error("is wrong: " + e.getMessage());
        }
    }

    private Value child(@Nullable Node child, String childName) {
        return new Value(child, childName, source, hasLines);
    }

    private Value entry(@Nullable Node value, String key) {
        return child(value, name.isEmpty() ? key : name + "." + key);
    }
}
