package dev.bugcast;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializerBase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one JSON mapper, with its limits. */
public final class Json {
    /** Jira's deepest documents, rich text with nested lists in tables, stay under 100. */
    public static final int DEEPEST = 200;

    /** Starting a mapper takes a twentieth of a second, so what can do without one does. */
    private static final class Mapper {
        static final ObjectMapper ONLY = new ObjectMapper(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(DEEPEST)
                                .build())
                        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                        .build())
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
                .registerModule(new SimpleModule()
                        .addSerializer(LocalDate.class, ToStringSerializer.instance)
                        .addSerializer(Enum.class, new ToStringSerializerBase(Enum.class) {
                            @Override
                            public String valueToString(Object constant) {
                                return Spelling.word((Enum<?>) constant);
                            }
                        }));
    }

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array(Collection<?> values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(values.size());
        values.forEach(value -> array.add(node(value)));
        return array;
    }

    public static ObjectNode object(Map<String, ?> values) {
        ObjectNode object = object();
        values.forEach((name, value) -> object.set(name, node(value)));
        return object;
    }

    /** For Bugcast's own use. A record becomes an object of its components, a day its ISO text, and a constant its word. */
    public static JsonNode node(@Nullable Object value) {
        if (value instanceof String text) {
            return TextNode.valueOf(text);
        }
        if (value instanceof Integer whole) {
            return IntNode.valueOf(whole);
        }
        if (value instanceof Collection<?> values) {
            return array(values);
        }
        return value instanceof Double number ? DoubleNode.valueOf(number) : Mapper.ONLY.valueToTree(value);
    }

    /** For Bugcast's own use: a record from its object, of which unknown keys are passed over. Empty for JSON that is no such record. */
    public static <T> Optional<T> read(JsonNode json, Class<T> type) {
        try {
            return json.isObject() ? Optional.of(Mapper.ONLY.treeToValue(json, type)) : Optional.empty();
        } catch (JsonProcessingException another) {
            return Optional.empty();
        }
    }

    public static JsonNode parse(byte[] bytes) throws IOException {
        return Mapper.ONLY.readTree(bytes);
    }

    /** For text that Bugcast itself wrote. */
    public static JsonNode parse(String text) {
        try {
            return Mapper.ONLY.readTree(text);
        } catch (JsonProcessingException e) {
            throw new OperationException("Stored data is damaged: " + e.getOriginalMessage(), e);
        }
    }

    public static String write(JsonNode node) {
        try {
            return Mapper.ONLY.writeValueAsString(node);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A value's text; null where it is missing, null or empty. */
    public static @Nullable String text(JsonNode node) {
        return node.isValueNode() && !node.isNull() && !node.asText().isEmpty() ? node.asText() : null;
    }

    public static @Nullable LocalDate date(JsonNode node) {
        try {
            return node.isTextual() ? LocalDate.parse(node.asText()) : null;
        } catch (DateTimeParseException notADate) {
            return null;
        }
    }

    /** An array's items; none for anything else. */
    public static List<JsonNode> items(JsonNode node) {
        return node.isArray() ? node.valueStream().toList() : List.of();
    }

    public static List<String> texts(JsonNode array) {
        return items(array).stream().map(JsonNode::asText).toList();
    }

    /** Equality as Jira sees it, which may return 5 as 5.0 and keys in any order. */
    public static boolean same(JsonNode one, JsonNode other) {
        return one.equals(
                (a, b) -> a.equals(b) || (a.isNumber() && b.isNumber() && a.doubleValue() == b.doubleValue()) ? 0 : 1,
                other);
    }
}
