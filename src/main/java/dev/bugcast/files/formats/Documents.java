package dev.bugcast.files.formats;

import dev.bugcast.BadInputException;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Source;
import dev.bugcast.files.table.Text;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Tells a file's format by its content, and opens it. */
public final class Documents {
    /** XML, HTML and JSON are held in memory as trees. */
    private static final int MOST_PARTS = 1_500_000;

    private static final int SNIFFED = 4096;
    private static final Pattern JSON = Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{\\]])");
    /** A browser puts a sentence or two before the tree that it shows. */
    private static final Pattern XML =
            Pattern.compile("(?s)(?:[^<,;\\t]*|\\s*<[?!].*?)(?:<!--.*?-->\\s*)?-? *<rss[\\s>]");

    private static final Pattern HTML = Pattern.compile("(?is)\\s*(?:<[?!].*?)?<(?:html|head|body|meta|table)[\\s>]");

    /** The root elements of JUnit, NUnit, TestNG, xUnit and Visual Studio. */
    private static final Pattern TEST_REPORT = Pattern.compile(
            "(?s)\\s*(?:<[?!].*?)?<(?:testsuites?|test-run|test-results|testng-results|assemblies|TestRun)[\\s>/]");

    private Documents() {}

    /**
     * One sheet, or a whole file.
     *
     * @param tables the ways in which it may hold a table with a header
     * @param numbers how it would hold bare columns of numbers
     */
    public record Page(List<Grid> tables, Grid numbers) {
        static Page of(Grid only) {
            return new Page(List.of(only), only);
        }
    }

    public static List<Page> open(Path file, @Nullable String sheet, @Nullable Charset encoding) {
        Source source = Source.of(file);
        String magic = HexFormat.of().formatHex(source.read(0, 4));

        if (magic.equals("504b0304")) {
            return Workbook.sheets(file, source.whole(), sheet).stream()
                    .map(Page::of)
                    .toList();
        }
        if (magic.equals("d0cf11e0")) {
            throw new BadInputException(file
                    + " is a workbook of Excel 2003 or one with a password. Save it as .xlsx without one, or as CSV.");
        }
        if (sheet != null) {
            throw new BadInputException(file + " is no workbook, so --sheet does not apply.");
        }
        return List.of(page(Text.of(source, encoding).filled()));
    }

    private static Page page(Text text) {
        String start = text.start(SNIFFED);
        if (JSON.matcher(start).lookingAt()) {
            long parts = text.content()
                    .chars()
                    .filter(letter -> ",{[".indexOf(letter) >= 0)
                    .count();
            checkParts(text.origin(), parts / 2);
            return Page.of(SavedJson.read(text));
        }
        if (TEST_REPORT.matcher(start).lookingAt()) {
            throw new BadInputException(
                    text.origin() + " is a report of automated tests, such as JUnit XML. It lists no bugs, and is no"
                            + " testing effort: a suite that passes again each night finds nothing new. --tests takes manual runs.");
        }
        boolean xml = XML.matcher(start).lookingAt();
        if (xml || HTML.matcher(start).lookingAt()) {
            checkParts(text.origin(), StringUtils.countMatches(text.content(), '<'));
            if (xml) {
                return Page.of(JiraXml.read(text));
            }
            List<Grid> tables = HtmlTables.read(text);
            return new Page(tables, tables.get(0));
        }
        if (start.stripLeading().startsWith("<?xml")) {
            throw new BadInputException(text.origin() + " is XML, but not Jira's. Export it as CSV or JSON.");
        }
        return new Page(Grid.ofCsv(text), Grid.ofColumns(text));
    }

    static void checkParts(Origin origin, long parts) {
        if (parts > MOST_PARTS) {
            throw new BadInputException(
                    origin
                            + " has more parts than the limit for XML, HTML and JSON. Export it in pages of 1,000 issues, or as CSV.");
        }
    }
}
