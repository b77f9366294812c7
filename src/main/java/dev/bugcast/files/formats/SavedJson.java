package dev.bugcast.files.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.Json;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** Saved answers of Jira's REST API, and lists of issues from GitHub's or GitLab's. Pages may follow one another in one file. */
public final class SavedJson {
    private final Records records;
    private JsonNode fieldNames = Json.object();

    private SavedJson(Origin origin) {
        records = new Records(origin.as("JSON", "issue"));
    }

    static Grid read(Text text) {
        SavedJson saved = new SavedJson(text.origin());
        try (JsonParser parser = Json.parser(text.content())) {
            try {
                while (parser.nextToken() != null) {
                    saved.add(parser.readValueAsTree());
                }
            } catch (JsonProcessingException e) {
                throw text.origin().error(parser.currentLocation().getLineNr(), problem(e, text.origin()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return saved.records.grid();
    }

    private static String problem(JsonProcessingException e, Origin origin) {
        return e instanceof StreamConstraintsException
                ? "the JSON is nested deeper than the limit of " + Json.DEEPEST + ", or holds an overlong value."
                : "this is not valid JSON. Was the file cut short?"
                        + (origin.doubtful() ? " " + Origin.ASK_ENCODING : "");
    }

    /** As the site's own sync knows a person. */
    public static String personId(JsonNode user) {
        return first(user, "accountId", "key", "name", "displayName");
    }

    private void add(JsonNode node) {
        if (node.isArray()) {
            node.forEach(this::add);
            return;
        }
        JsonNode list = listIn(node);
        if (!list.isMissingNode()) {
            fieldNames = node.path("names");
            long requests =
                    list.valueStream().filter(item -> item.has("pull_request")).count();
            boolean goesOn = node.hasNonNull("nextPageToken")
                    || !node.path("isLast").asBoolean(true)
                    || node.path("incomplete_results").asBoolean();
            records.partOf(new Origin.Extent(
                    NumberUtils.toLong(first(node, "total", "total_count", "total_matches")) - requests,
                    goesOn,
                    !goesOn));
            add(list);
        } else if (node.has("key") && node.path("fields").isObject()) {
            jira(node);
        } else if (node.isObject() && !node.has("pull_request")) {
            flat(node);
        }
    }

    /** The issues of a page: under "issues" or, in an object that is no issue itself, its longest list of objects. */
    private static JsonNode listIn(JsonNode node) {
        if (node.path("issues").isArray()) {
            return node.path("issues");
        }
        if (Stream.of("id", "key", "number", "iid", "title", "summary").anyMatch(node::has)) {
            return MissingNode.getInstance();
        }
        return node.valueStream()
                .filter(value -> value.path(0).size() > 2)
                .max(Comparator.comparingInt(JsonNode::size))
                .orElse(MissingNode.getInstance());
    }

    private void jira(JsonNode issue) {
        records.next();
        records.add(ExportColumn.KEY, issue.path("key").asText());
        JsonNode fields = issue.path("fields");
        fields.forEachEntry((id, value) -> {
            ExportColumn column = ExportColumn.BY_FIELD_ID.get(id);
            if (column != null) {
                addAll(column.title(), value);
            } else if (id.startsWith("customfield_") && !value.isArray()) {
                records.custom(fieldNames.path(id).asText(id), StringUtils.left(name(value), 100));
            }
        });
        records.add(ExportColumn.REPORTER_ID, personId(fields.path("reporter")));
        records.add(ExportColumn.ASSIGNEE_ID, personId(fields.path("assignee")));
        records.add(
                ExportColumn.STATUS_CATEGORY,
                fields.at("/status/statusCategory/key").asText());
        for (JsonNode comment : Json.items(fields.at("/comment/comments"))) {
            records.comment(comment.path("created").asText(), personId(comment.path("author")));
        }
        for (JsonNode log : Json.items(fields.at("/worklog/worklogs"))) {
            records.add(
                    ExportColumn.WORKLOG, first(log, "started", "created") + ";" + personId(log.path("author")) + ";");
        }
        if (issue.at("/changelog/histories").isArray()) {
            records.add(ExportColumn.CHANGELOG, Json.write(issue.at("/changelog/histories")));
        }
    }

    /** Each key is a column, which a dialect then knows. */
    private void flat(JsonNode issue) {
        records.next();
        issue.forEachEntry((key, value) -> {
            if (key.equals("comments")) {
                Json.items(value)
                        .forEach(comment -> records.comment(
                                first(comment, "createdAt", "created_at"), name(comment.path("author"))));
            } else if (!key.equals("body") && !key.equals("description")) {
                addAll(key, value);
            }
        });
    }

    private void addAll(String column, JsonNode value) {
        records.add(column, "");
        (value.isArray() ? Json.items(value) : List.of(value)).forEach(each -> records.add(column, name(each)));
    }

    private static String name(JsonNode value) {
        return value.isObject()
                ? first(value, "login", "username", "displayName", "name", "title", "value")
                : value.asText("");
    }

    private static String first(JsonNode object, String... keys) {
        return Stream.of(keys)
                .flatMap(key -> Stream.ofNullable(Json.text(object.path(key))))
                .findFirst()
                .orElse("");
    }
}
