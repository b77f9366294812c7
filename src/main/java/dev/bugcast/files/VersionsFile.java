package dev.bugcast.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.files.formats.Documents;
import dev.bugcast.files.formats.SavedJson;
import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.DateOrder;
import dev.bugcast.files.table.DateText;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Source;
import dev.bugcast.files.table.Table;
import dev.bugcast.files.table.Text;
import dev.bugcast.history.Version;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a project's versions: a table of names and dates, a repository's tags or releases, or Jira's saved list. */
public final class VersionsFile {
    /** Prints a file that this class reads. */
    public static final String GIT_COMMAND = "git tag --format='%(refname:short) %(creatordate:short)'";

    private static final Logger LOG = LoggerFactory.getLogger(VersionsFile.class);
    private static final int MOST_MEGABYTES = 20;

    private static final Set<String> NOT_SHIPPED = Set.of(
            "unreleased", "notreleased", "open", "locked", "planned", "upcoming", "draft", "inprogress", "overdue");

    // In each of these lists, the best name comes first.
    private static final List<String> NAMES = List.of("name", "version", "release", "tag", "tagname");
    private static final List<String> DATES = List.of("releasedate", "publishedat", "date");
    private static final List<String> JSON_NAMES = List.of("tagName", "tag_name", "name");
    private static final List<String> JSON_DATES =
            List.of("releaseDate", "publishedAt", "published_at", "released_at", "createdAt");

    private VersionsFile() {}

    public static List<Version> read(Path file, ReadOptions options) {
        Text text = Text.of(Source.of(file), options.encoding())
                .within(MOST_MEGABYTES)
                .filled();
        if (text.origin().doubtful()) {
            LOG.warn("{} is not in Unicode. {}", file, Origin.ASK_ENCODING);
        }
        if (Documents.isJson(text)) {
            return ofJson(text, options.zone());
        }
        Predicate<List<String>> isHeader =
                header -> !Collections.disjoint(header, NAMES) && !Collections.disjoint(header, DATES);
        return Table.find(Grid.ofCsv(text), isHeader)
                .map(table -> ofTable(table, options))
                .or(() -> ReleaseTags.ofLines(text, options.zone()).filter(tags -> !tags.isEmpty()))
                .orElseThrow(() -> new BadInputException(
                        file + " has no versions with dates. A versions file needs name and release_date,"
                                + " or is what this prints: " + GIT_COMMAND));
    }

    /** Jira's versions, as a list or in pages, or GitHub's or GitLab's releases. */
    private static List<Version> ofJson(Text text, ZoneId zone) {
        List<JsonNode> items = new ArrayList<>();
        SavedJson.parse(text, parser -> {
            while (parser.nextToken() != null) {
                collect(parser.readValueAsTree(), items);
            }
            return items;
        });
        if (items.stream()
                .noneMatch(item -> item.has("released") || JSON_DATES.stream().anyMatch(item::has))) {
            throw new BadInputException(
                    text.origin() + " has no versions with dates. Save Jira's list of versions, or run:"
                            + " gh release list --limit 1000 --json tagName,publishedAt,isDraft,isPrerelease");
        }
        List<Version> listed = new ArrayList<>();
        List<Version> tags = new ArrayList<>();
        DateColumn dates = new DateColumn(DateOrder.DAY_FIRST, zone);
        for (int i = 0; i < items.size(); i++) {
            JsonNode item = items.get(i);
            Table.Row place = Table.Row.of(text.origin().as("JSON", "version"), i + 1, List.of());
            boolean draft =
                    item.path("isDraft").asBoolean() || item.path("draft").asBoolean();
            // gh gives a draft the year 1.
            LocalDate day = first(item, JSON_DATES)
                    .filter(date -> !draft && !date.startsWith("0001-"))
                    .map(date -> dates.day(place, date, "The date"))
                    .orElse(null);
            String name = first(item, JSON_NAMES).orElseThrow(() -> place.error("it has no name."));
            if (item.has("released") || item.has("releaseDate")) {
                listed.add(new Version(
                        name,
                        day,
                        item.path("released").asBoolean(day != null),
                        item.path("archived").asBoolean()));
            } else if (!item.path("isPrerelease").asBoolean()
                    && !item.path("prerelease").asBoolean()) {
                tags.add(new Version(name, day, day != null));
            }
        }
        return Stream.concat(listed.stream(), ReleaseTags.releases(tags).stream())
                .distinct()
                .toList();
    }

    /** A project as Jira gives it has a name of its own, and its versions under a key. */
    private static void collect(JsonNode node, List<JsonNode> items) {
        if (node.path("versions").isArray()) {
            collect(node.path("versions"), items);
        } else if (JSON_NAMES.stream().anyMatch(node::has)) {
            items.add(node);
        } else {
            node.forEach(child -> collect(child, items));
        }
    }

    private static Optional<String> first(JsonNode item, List<String> keys) {
        return keys.stream()
                .flatMap(key -> Stream.ofNullable(Json.text(item.path(key))))
                .findFirst();
    }

    private static int column(Table table, List<String> bestFirst) {
        return bestFirst.stream()
                .mapToInt(table::column)
                .filter(column -> column >= 0)
                .findFirst()
                .orElseThrow();
    }

    /** An optional column {@code released} is by default true where there is a date. */
    private static List<Version> ofTable(Table whole, ReadOptions options) {
        int name = column(whole, NAMES);
        int date = column(whole, DATES);
        Predicate<Table.Row> undated = row -> DateText.parse(row.cell(date)) == null;
        Table table = whole.withoutFirst(undated.and(row -> !row.cell(date).isEmpty() && row.hasNoDigit()), LOG::info)
                .withoutLast(undated.and(Table.Row::isTotal), LOG::info);
        int released = table.column("released");
        int status = table.column("status");
        DateColumn dates = DateColumn.settle(table.rows(), date, options.dateOrder(), options.zone());
        Map<String, Version> versions = new LinkedHashMap<>();
        for (Table.Row row : table.rows()) {
            if (row.cell(name).isEmpty()) {
                throw row.error(table.header().get(name) + " is empty.");
            }
            LocalDate day = row.cell(date).isEmpty()
                    ? null
                    : dates.day(row, row.cell(date), table.header().get(date));
            boolean isOut = row.cell(released).isEmpty()
                    ? day != null && !NOT_SHIPPED.contains(Table.plain(row.cell(status)))
                    : isReleased(row, row.cell(released));
            Version version = new Version(row.cell(name), day, isOut);
            Version earlier = versions.put(version.name(), version);
            if (earlier != null && !earlier.equals(version)) {
                throw row.error("\"" + version.name() + "\" is listed twice, with different values.");
            }
        }
        return List.copyOf(versions.values());
    }

    private static boolean isReleased(Table.Row row, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "1", "wahr", "vrai", "verdadero", "verdadeiro", "prawda" -> true;
            case "false", "no", "n", "0", "falsch", "faux", "falso", "fałsz" -> false;
            default -> throw row.error("released must be true or false, not \"" + text + "\".");
        };
    }
}
