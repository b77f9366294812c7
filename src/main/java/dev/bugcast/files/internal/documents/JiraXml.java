package dev.bugcast.files.internal.documents;

import dev.bugcast.files.internal.export.ExportColumn;
import dev.bugcast.files.internal.table.Grid;
import dev.bugcast.files.internal.text.Origin;
import dev.bugcast.files.internal.text.Text;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Jira's XML export. The parser forgives what a copy from a browser leaves unescaped, and resolves no entity of the document's own. */
final class JiraXml {
    private static final Map<String, ExportColumn> TAGS = Map.ofEntries(
            Map.entry("key", ExportColumn.KEY),
            Map.entry("summary", ExportColumn.TITLE),
            Map.entry("type", ExportColumn.TYPE),
            Map.entry("priority", ExportColumn.PRIORITY),
            Map.entry("status", ExportColumn.STATUS),
            Map.entry("resolution", ExportColumn.RESOLUTION),
            Map.entry("assignee", ExportColumn.ASSIGNEE),
            Map.entry("reporter", ExportColumn.REPORTER),
            Map.entry("created", ExportColumn.CREATED),
            Map.entry("updated", ExportColumn.UPDATED),
            Map.entry("resolved", ExportColumn.RESOLVED),
            Map.entry("version", ExportColumn.AFFECTS),
            Map.entry("fixversion", ExportColumn.FIX),
            Map.entry("component", ExportColumn.COMPONENT));

    private JiraXml() {}

    static Grid read(Text text) {
        String content = text.content();
        if (!content.contains("</channel>")) {
            throw text.origin().error(content.lines().count(), "the XML ends too soon. Was the file cut short?");
        }
        Records records = new Records(text.origin().as("XML", "item"));
        Element document = Jsoup.parse(content, "", Parser.xmlParser());
        records.partOf(new Origin.Extent(
                NumberUtils.toLong(document.select("channel > issue").attr("total")), false, false));
        for (Element item : document.select("channel > item")) {
            records.next();
            item.children().forEach(child -> read(child, records));
        }
        return records.grid();
    }

    private static void read(Element element, Records records) {
        String id = element.hasAttr("accountid") ? element.attr("accountid") : element.attr("username");
        // "Unresolved" and "Unassigned" come in the user's language, and have the id -1.
        boolean none = id.equals("-1") || element.attr("id").equals("-1");
        ExportColumn column = TAGS.get(element.normalName());
        if (column != null) {
            records.add(column, none ? "" : element.text());
        }
        switch (element.normalName()) {
            case "assignee" -> records.add(ExportColumn.ASSIGNEE_ID, none ? "" : id);
            case "reporter" -> records.add(ExportColumn.REPORTER_ID, none ? "" : id);
            case "statuscategory" -> records.add(ExportColumn.STATUS_CATEGORY, element.attr("key"));
            case "labels" -> element.children().forEach(label -> records.add(ExportColumn.PRODUCTION, label.text()));
            case "comments" ->
                element.children().forEach(comment -> records.comment(comment.attr("created"), comment.attr("author")));
            case "customfields" ->
                element.children()
                        .forEach(field -> records.add(
                                "Custom field ("
                                        + field.select("customfieldname").text() + ")",
                                field.select("customfieldvalue").text()));
            default -> {}
        }
    }
}
