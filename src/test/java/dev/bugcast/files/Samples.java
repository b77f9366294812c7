package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.files.series.Layout;
import dev.bugcast.history.EffortTypes;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.WorkTypes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small invented files, and reading them. */
final class Samples {
    static final String XML = """
            <!-- A comment. --><rss version="0.92"><channel><title>Jira</title>
            <item><key id="1">OAR-1</key><type id="1">Bug</type><priority id="2">High</priority><resolution id="1">\
            Fixed</resolution>
            <summary>Fish & chips</summary><description><p>Unclosed<br></description>
            <assignee username="dev">A Developer</assignee><reporter username="qa">A Tester</reporter>
            <created>Mon, 3 Mar 2025 09:00:00 +0100</created><resolved>Wed, 5 Mar 2025 09:00:00 +0100</resolved>
            <version>1.0</version><version>1.1</version><component>Deck</component>
            <comments><comment author="qa" created="Tue, 4 Mar 2025 09:00:00 +0100">Again.</comment></comments></item>
            <item><key id="2">OAR-2</key><type id="1">Bug</type><resolution id="-1">Nicht erledigt</resolution>
            <assignee username="-1">Niemand</assignee><created>Thu, 6 Mar 2025 09:00:00 +0100</created></item>
            </channel></rss>
            """;
    static final String HTML = """
            <html><body><table><tr><td>Two issues</td></tr></table><table id="issuetable"><tr>
            <th data-id="issuekey">Avain<th data-id="issuetype">Tyyppi<th data-id="priority">P<th \
            data-id="resolution">Ratkaisu<th data-id="description">Kuvaus
            <th data-id="assignee">Tekijä<th data-id="created">Luotu<th data-id="resolutiondate">Ratkaistu<th \
            data-id="versions">Versiot</tr>
            <tr><td>OAR-1<td>Bug<td><img alt="High"><td>Fixed<td><table><tr><td>x</table><td>dev<td>03/Mar/25 8:00 \
            AM<td>05/Mar/25 8:00 AM<td>1.0, 1.1</tr>
            <tr><td>OAR-2<td>Bug<td><td class="resolution"><em>Ratkaisematon</em><td><td class="assignee"><em>Ei \
            ketään</em><td>06/Mar/25 8:00 AM<td>&nbsp;<td></tr>
            </table></body></html>
            """;
    static final String JSON = """
            {"issues":[{"key":"OAR-1","fields":{"issuetype":{"name":"Bug"},"priority":{"name":"High"},\
            "resolution":{"name":"Fixed"},
            "assignee":{"accountId":"dev"},"reporter":{"accountId":"qa"},"created":"2025-03-03T09:00:00.000+0100",
            "resolutiondate":"2025-03-05T09:00:00.000+0100","versions":[{"name":"1.0"},{"name":"1.1"}],
            "comment":{"comments":[{"author":{"accountId":"qa"},"created":"2025-03-04T09:00:00.000+0100"}]}},
            "changelog":{"histories":[{"id":"7","author":{"accountId":"lead"},\
            "created":"2025-03-05T09:00:00.000+0100","items":[
            {"field":"status"},{"field":"resolution","toString":"Fixed"},{"field":"priority","fromString":"Low",\
            "toString":"High"},
            {"field":"Version","to":"11","toString":"1.1"}]}]}}]}
            {"issues":[{"key":"OAR-2","fields":{"issuetype":{"name":"Bug"},"resolution":null,"assignee":null,\
            "created":"2025-03-06T09:00:00.000+0100"}}]}
            """;

    private Samples() {}

    static ReadOptions options(ReadOptions.Hints hints) {
        return new ReadOptions(ZoneOffset.UTC, null, null, List.of(), "priority", hints);
    }

    static Path write(Path folder, byte[] content) {
        try {
            return Files.write(folder.resolve("data"), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A tilde stands for a line break. */
    static Path write(Path folder, String content) {
        return write(folder, content.replace('~', '\n').getBytes(UTF_8));
    }

    static InputFile read(Path file) {
        return InputFile.read(List.of(file), options(ReadOptions.Hints.NONE), false);
    }

    static List<Issue> issues(Path file) {
        return ((InputFile.Export) read(file)).issues();
    }

    /** Takes each sheet's name and then its rows, with commas between the cells. A number after @ is a date cell. */
    static Map<String, String> workbook(String settings, String... namesAndRows) {
        Map<String, String> parts = new LinkedHashMap<>();
        String relation = "<Relationship Id='%s' Target='%s' Type='http://schemas.openxmlformats.org/o"
                + "fficeDocument/2006/relationships/%s'/>";
        String part = "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-"
                + "officedocument.spreadsheetml.%s+xml'/>";
        StringBuilder sheets = new StringBuilder();
        StringBuilder relations = new StringBuilder();
        for (int i = 0; i < namesAndRows.length; i += 2) {
            sheets.append("<sheet name='%s' sheetId='%d' r:id='s%2$d'/>".formatted(namesAndRows[i], i));
            relations.append(relation.formatted("s" + i, "s" + i + ".xml", "worksheet"));
            parts.put(
                    "xl/s" + i + ".xml",
                    "<worksheet><sheetData>" + rows(namesAndRows[i + 1]) + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types>" + part.formatted("workbook", "sheet.main") + part.formatted("styles", "styles") + "</Types>");
        parts.put("xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>" + settings
                        + "<sheets>" + sheets + "</sheets></workbook>");
        return parts;
    }

    private static String rows(String text) {
        StringBuilder xml = new StringBuilder();
        String[] lines = text.split("~");
        for (int row = 1; row <= lines.length; row++) {
            xml.append("<row r='").append(row).append("'>");
            char column = 'A';
            for (String cell : lines[row - 1].split(",")) {
                String form = cell.matches("@?[\\d.]+")
                        ? "<c r='%s%d' s='" + (cell.startsWith("@") ? 1 : 0) + "'><v>%s</v></c>"
                        : "<c r='%s%d' t='inlineStr'><is><t>%s</t></is></c>";
                xml.append(cell.isEmpty() ? "" : form.formatted(column, row, cell.replace("@", "")));
                column++;
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static ReadOptions.Hints laidOutAs(Layout layout) {
        return new ReadOptions.Hints(
                null,
                layout,
                Map.of(),
                List.of(),
                ProductionMarker.DEFAULT,
                WorkTypes.USUAL,
                EffortTypes.NONE,
                Map.of(),
                false);
    }
}
