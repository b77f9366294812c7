package dev.bugcast.files.formats;

import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Text;
import org.apache.commons.lang3.math.NumberUtils;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Jira's XML export. The parser forgives what a copy from a browser leaves unescaped, and resolves no entity of the document's own. */
final class JiraXml {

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
        ExportColumn column = ExportColumn.BY_XML_TAG.get(element.normalName());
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
                        .forEach(field -> records.custom(
                                field.select("customfieldname").text(),
                                field.select("customfieldvalue").text()));
            default -> {}
        }
    }
}
