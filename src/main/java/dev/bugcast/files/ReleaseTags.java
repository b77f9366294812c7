package dev.bugcast.files;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.DateOrder;
import dev.bugcast.files.table.Table;
import dev.bugcast.files.table.Text;
import dev.bugcast.history.Version;
import dev.bugcast.history.names.VersionName;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads a repository's releases, from what {@code git tag}, {@code git log} or {@code gh release list} print. */
final class ReleaseTags {
    /** A date as Git prints it by default, for mail, or in ISO form, with any time and zone. */
    private static final Pattern DATE = Pattern.compile("(?<![^\\s,;|\"'(])(?:"
            + "(?<iso>\\d{4}-\\d\\d-\\d\\d)(?:[T ]\\d\\d:\\d\\d(?::\\d\\d)?(?: ?(?:Z|[+-]\\d\\d:?\\d\\d))?)?"
            + "|\\w{3} (?<monthDay>\\w{3} +\\d\\d?) \\d\\d:\\d\\d:\\d\\d (?<year>\\d{4})(?: [+-]\\d{4})?"
            + "|\\w{3}, (?<mail>\\d\\d? \\w{3} \\d{4}) \\d\\d:\\d\\d:\\d\\d [+-]\\d{4}"
            + ")(?![^\\s,;|\"')])");

    private static final Pattern DECORATION = Pattern.compile("tag: ([^,)\\s]+)");

    private ReleaseTags() {}

    /** One tag a line, with its date before or after it. Empty where no line has a date. */
    static Optional<List<Version>> ofLines(Text text, ZoneId zone) {
        List<String> lines = text.content().lines().toList();
        if (lines.stream().noneMatch(DATE.asPredicate())) {
            return Optional.empty();
        }
        List<Version> tags = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Table.Row row = Table.Row.of(text.origin(), i + 1, List.of(lines.get(i)));
            Matcher date = DATE.matcher(row.cell(0));
            if (date.find()) {
                String written = date.group("iso") != null
                        ? date.group("iso")
                        : requireNonNullElse(date.group("mail"), date.group("monthDay") + " " + date.group("year"));
                LocalDate day = new DateColumn(DateOrder.DAY_FIRST, zone).day(row, written, "The date");
                names(date.replaceFirst(" ").strip()).forEach(name -> tags.add(new Version(name, day, true)));
            } else if (!row.cell(0).isEmpty()) {
                throw row.error("there is no date. A table needs the header name,release_date. For tags, run: "
                        + VersionsFile.GIT_COMMAND);
            }
        }
        return Optional.of(releases(tags));
    }

    private static List<String> names(String rest) {
        if (rest.contains("tag: ") || rest.startsWith("(")) {
            return DECORATION.matcher(rest).results().map(tag -> tag.group(1)).toList();
        }
        List<String> cells = List.of(rest.split("\t", -1));
        // gh prints a title, a kind and a tag.
        if (cells.size() == 3 && cells.get(1).matches("|Latest|Draft|Pre-release")) {
            return cells.get(1).matches("|Latest") ? List.of(cells.get(2)) : List.of();
        }
        return Stream.of(StringUtils.split(rest, " \t,;|\"'"))
                .filter(word ->
                        !word.matches("[0-9a-f]{40}") && VersionName.of(word).hasOrder())
                .limit(1)
                .toList();
    }

    /**
     * Without candidates and tags that name no version, since neither has shipped. Of two tags of one name, the first.
     */
    static List<Version> releases(List<Version> tags) {
        Map<String, Version> releases = new LinkedHashMap<>();
        for (Version tag : tags) {
            String name = tag.name().replaceFirst("^(refs/)?(tags/)?(rel(eases?)?/)?", "");
            VersionName read = VersionName.of(name);
            if (read.hasOrder()
                    && (read.suffix().isEmpty() || read.sortOfSuffix().equals(VersionName.OTHER))) {
                releases.putIfAbsent(name, new Version(name, tag.releaseDate(), tag.released()));
            }
        }
        return List.copyOf(releases.values());
    }

    /**
     * Gives a listed version the name that the issues have for it, as 3.5.5 for release-3.5.5. A repository's own name
     * in front of all its tags, as in shop-2.4, is dropped if no issue has it, since it would pass for another
     * product's.
     */
    static UnaryOperator<String> inSpellingOf(Set<String> used, List<Version> listed) {
        Map<VersionName, String> spellings = new HashMap<>();
        used.forEach(name -> spellings.putIfAbsent(VersionName.of(name), name));
        Set<String> products = products(listed.stream().map(Version::name));
        Set<String> usedProducts = products(used.stream());
        boolean dropsPrefix =
                products.size() == 1 && usedProducts.contains("") && Collections.disjoint(products, usedProducts);
        Set<String> names = listed.stream().map(Version::name).collect(Collectors.toSet());
        return name -> {
            String bare = dropsPrefix && VersionName.of(name).isNumbered()
                    ? name.replaceFirst("^.*?(?=\\d+\\.\\d)", "")
                    : name;
            VersionName read = VersionName.of(bare);
            String spelling = read.isNumbered() ? spellings.getOrDefault(read, bare) : bare;
            return names.contains(spelling) ? name : spelling;
        };
    }

    private static Set<String> products(Stream<String> names) {
        return names.map(VersionName::of)
                .filter(VersionName::isNumbered)
                .map(VersionName::product)
                .collect(Collectors.toSet());
    }
}
