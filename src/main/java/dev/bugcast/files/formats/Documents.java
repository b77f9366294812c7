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
import org.jspecify.annotations.Nullable;

/** Tells a file's format by its content, and opens it. */
public final class Documents {
    /** The most tags or objects that are held in memory at once, which keeps a document within a heap of 512 MB. */
    private static final int MOST_PARTS = 1_500_000;

    /** So many letters take about the room of one tag or object. */
    static final int LETTERS_PER_PART = 20;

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
        return pages(Text.of(source, encoding).filled());
    }

    private static List<Page> pages(Text text) {
        String start = text.start(SNIFFED);
        if (isJson(text)) {
            return List.of(Page.of(SavedJson.read(text)));
        }
        if (TEST_REPORT.matcher(start).lookingAt()) {
            throw new BadInputException(
                    text.origin() + " is a report of automated tests, such as JUnit XML. It lists no bugs, and is no"
                            + " testing effort: a suite that passes again each night finds nothing"
                            + " new. --tests takes manual runs.");
        }
        if (XML.matcher(start).lookingAt()) {
            return List.of(Page.of(JiraXml.read(text)));
        }
        if (HTML.matcher(start).lookingAt()) {
            return HtmlTables.read(text).stream().map(Page::of).toList();
        }
        if (start.stripLeading().startsWith("<?xml")) {
            throw new BadInputException(text.origin() + " is XML, but not Jira's. Export it as CSV or JSON.");
        }
        return List.of(new Page(Grid.ofCsv(text), Grid.ofColumns(text)));
    }

    public static boolean isJson(Text text) {
        return JSON.matcher(text.start(SNIFFED)).lookingAt();
    }

    static void checkParts(Origin origin, long parts) {
        if (parts > MOST_PARTS) {
            throw tooLarge(origin);
        }
    }

    static BadInputException tooLarge(Origin origin) {
        return new BadInputException(origin
                + " holds more than the limit for XML, HTML and JSON. Export it in pages of 1,000 issues, or as CSV.");
    }
}
