package dev.bugcast.files.formats;

import dev.bugcast.BadInputException;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Text;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** The tables of an HTML page, which Jira also saves as .xls. */
final class HtmlTables {
    /** A page is held whole, as text and as a tree, at two bytes a letter. */
    private static final int MOST_MEGABYTES = 40;

    private static final Set<ExportColumn> LISTS =
            Set.of(ExportColumn.AFFECTS, ExportColumn.FIX, ExportColumn.COMPONENT);

    private HtmlTables() {}

    static List<Grid> read(Text text) {
        String content = text.within(MOST_MEGABYTES).content();
        Documents.checkParts(text.origin(), StringUtils.countMatches(content, '<'));
        Origin origin = text.origin().as("HTML", "row");
        if (Strings.CI.lastIndexOf(content, "</table") <= Strings.CI.lastIndexOf(content, "<tr")) {
            throw new BadInputException(origin + " is HTML with no whole table. Was the file cut short?");
        }
        Document page = Jsoup.parse(content);
        Element jira = page.selectFirst("table#issuetable");
        if (jira != null && jira.selectFirst("th[data-id]") != null) {
            return List.of(issues(origin, rows(jira)));
        }
        List<Grid> grids = page.select("table").stream()
                .map(table -> grid(origin, rows(table)))
                .toList();
        return grids.isEmpty() ? List.of(grid(origin, List.of())) : grids;
    }

    /** Not those of a table inside a cell, as a description may have. */
    private static List<Element> rows(Element table) {
        return table.children().stream()
                .flatMap(part -> part.children().stream())
                .filter(row -> row.nameIs("tr"))
                .toList();
    }

    private static Grid grid(Origin origin, List<Element> rows) {
        Function<Element, List<String>> cells =
                row -> row.children().stream().map(HtmlTables::text).toList();
        return Grid.of(origin, 1, rows.size(), number -> cells.apply(rows.get(number - 1)));
    }

    private static Grid issues(Origin origin, List<Element> rows) {
        Records records = new Records(origin);
        List<Element> header = rows.isEmpty() ? List.of() : rows.get(0).children();
        for (Element row : rows.stream().skip(1).toList()) {
            records.next();
            List<Element> cells = row.children();
            for (int i = 0; i < Math.min(header.size(), cells.size()); i++) {
                ExportColumn column = ExportColumn.BY_FIELD_ID.get(header.get(i).attr("data-id"));
                String value = text(cells.get(i));
                if (column == null) {
                    records.custom(header.get(i).text(), value);
                } else {
                    Stream.of(LISTS.contains(column) ? value.split(", ", -1) : new String[] {value})
                            .forEach(each -> records.add(column, each));
                }
            }
        }
        return records.grid();
    }

    /** Jira sets "Unresolved" and "Unassigned" in italics, and may show a type or a priority as an icon alone. */
    private static String text(Element cell) {
        String text = cell.text();
        if (text.isEmpty()) {
            return cell.select("img").attr("alt");
        }
        return !cell.className().isEmpty() && text.equals(cell.select("em").text()) ? "" : text;
    }
}
