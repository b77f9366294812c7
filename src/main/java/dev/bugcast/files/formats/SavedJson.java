package dev.bugcast.files.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Source;
import dev.bugcast.files.table.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Saved answers of Jira's REST API, and lists of issues from GitHub's or GitLab's. Pages may follow one another in one
 * file.
 */
public final class SavedJson {
    private static final Set<String> PAGING = Set.of(
            "total",
            "total_count",
            "total_matches",
            "totalCount",
            "nextPageToken",
            "isLast",
            "incomplete_results",
            "hasNextPage");

    private final Records records;
    private final JsonNode fieldNames;
    private long pullRequests;

    /** One pass over a JSON text. */
    public interface Pass<T> {
        T read(JsonParser parser) throws IOException;
    }

    private SavedJson(Origin origin, JsonNode fieldNames) {
        this.records = new Records(origin.as("JSON", "issue"));
        this.fieldNames = fieldNames;
    }

    /** The first pass finds the issues, and the second holds one of them at a time. */
    static Grid read(Text text) {
        JsonOutline outline =
                parse(text.within(Source.WHOLE_MEGABYTES), parser -> new JsonOutline(parser, text.origin()));
        SavedJson saved = new SavedJson(text.origin(), outline.fieldNames);
        return parse(text, parser -> {
            while (parser.nextToken() != null) {
                saved.read(parser, outline.root);
            }
            return saved.records.grid();
        });
    }

    /** Makes one pass, and names the line of any fault in the JSON. */
    public static <T> T parse(Text text, Pass<T> pass) {
        try (JsonParser parser = Json.parser(text.reader())) {
            try {
                return pass.read(parser);
            } catch (JsonProcessingException e) {
                throw text.origin().error(parser.currentLocation().getLineNr(), problem(e, text.origin()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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

    private void read(JsonParser parser, JsonOutline.Place place) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                read(parser, place);
            }
        } else if (parser.currentToken() == JsonToken.START_OBJECT && place.holdsIssues) {
            add(parser.readValueAsTree());
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            readWrapper(parser, place);
        }
    }

    /** An object on the way to the issues, which may say how many there are. */
    private void readWrapper(JsonParser parser, JsonOutline.Place place) throws IOException {
        ObjectNode facts = Json.object();
        long earlierRequests = pullRequests;
        boolean isPage = false;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            JsonOutline.Place child = place.children.get(key);
            if (value.isScalarValue() && PAGING.contains(key)) {
                facts.set(key, parser.readValueAsTree());
            } else if (child != null && (child.leadsToIssues || key.equals("pageInfo"))) {
                // GraphQL says in pageInfo whether the list ends.
                isPage |= child.holdsIssues && !place.children.containsKey("pageInfo");
                read(parser, child);
            } else {
                parser.skipChildren();
            }
        }
        noteExtent(facts, pullRequests - earlierRequests, isPage);
    }

    private void noteExtent(JsonNode page, long requests, boolean isPage) {
        boolean goesOn = page.hasNonNull("nextPageToken")
                || !page.path("isLast").asBoolean(true)
                || page.path("incomplete_results").asBoolean()
                || page.path("hasNextPage").asBoolean();
        long total = NumberUtils.toLong(first(page, "total", "total_count", "total_matches", "totalCount")) - requests;
        records.partOf(new Origin.Extent(total, goesOn, (isPage || page.has("hasNextPage")) && !goesOn));
    }

    /** Single issues and whole pages may follow one another in one file. */
    private void add(JsonNode node) {
        if (node.has("key") && node.path("fields").isObject()) {
            jira(node);
        } else if (node.path("issues").isArray()) {
            node.path("issues").forEach(this::add);
            noteExtent(node, 0, true);
        } else if (node.has("pull_request")) {
            pullRequests++;
        } else if (node.isObject()) {
            flat(node);
        }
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
        issue.forEachEntry((key, given) -> {
            // GraphQL wraps each list.
            JsonNode value = given.has("nodes") ? given.path("nodes") : given;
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
