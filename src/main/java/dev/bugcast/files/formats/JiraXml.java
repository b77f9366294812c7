package dev.bugcast.files.formats;

import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Source;
import dev.bugcast.files.table.Text;
import java.io.Reader;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;

/**
 * Jira's XML export. The parser forgives what a copy from a browser leaves unescaped, and resolves no entity of the
 * document's own.
 */
final class JiraXml {
    private static final String END = "</channel>";

    private JiraXml() {}

    /** Holds one item at a time. */
    static Grid read(Text text) {
        survey(text.within(Source.WHOLE_MEGABYTES));
        Records records = new Records(text.origin().as("XML", "item"));
        try (StreamParser parser = new StreamParser(Parser.xmlParser()).parse(text.reader(), "")) {
            parser.stream()
                    .filter(element ->
                            element.parent() != null && element.parent().nameIs("channel"))
                    .forEach(element -> {
                        if (element.nameIs("issue")) {
                            records.partOf(new Origin.Extent(NumberUtils.toLong(element.attr("total")), false, false));
                        } else if (element.nameIs("item")) {
                            records.next();
                            element.children().forEach(child -> read(child, records));
                        }
                        element.empty();
                    });
        }
        return records.grid();
    }

    /** Refuses a text that is cut short, or has an item too large to hold. The parser would notice neither. */
    private static void survey(Text text) {
        Reader reader = text.reader();
        char[] block = new char[1 << 16];
        String window = "";
        long lines = 1;
        long tags = 0;
        long letters = 0;
        boolean ends = false;
        for (int read; (read = Uncheck.getAsInt(() -> reader.read(block))) > 0; ) {
            String part = new String(block, 0, read);
            window = StringUtils.right(window, END.length()) + part;
            ends |= window.contains(END);
            lines += StringUtils.countMatches(part, '\n');
            boolean sameItem = !window.contains("</item>");
            tags = (sameItem ? tags : 0) + StringUtils.countMatches(part, '<');
            letters = (sameItem ? letters : 0) + read;
            Documents.checkParts(text.origin(), Math.max(tags, letters / Documents.LETTERS_PER_PART));
        }
        if (!ends) {
            throw text.origin().error(lines, "the XML ends too soon. Was the file cut short?");
        }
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
