package dev.bugcast.files.internal.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.files.internal.table.DateText;
import dev.bugcast.files.internal.table.Grid;
import dev.bugcast.files.internal.table.Table;
import dev.bugcast.files.internal.text.Origin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheets of an .xlsx file. */
final class Workbook {
    private static final int UNPACKED_MEGABYTES = 100;
    private static final int MOST_CELLS = 3_000_000;

    /** Excel's built-in formats that show a day. */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 57, 58);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.");

    private static final Pattern FROM_1904 = Pattern.compile("date1904=[\"'](1|true)");

    private final Path file;
    private final LocalDateTime dayZero;
    private long cells;

    private Workbook(Path file, boolean from1904) {
        dayZero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
        this.file = file;
    }

    /** The one that is named, or else all that are not hidden. */
    static List<Grid> sheets(Path file, byte[] bytes, @Nullable String name) {
        try {
            boolean from1904;
            try (ZipFile zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get()) {
                checkSize(file, zip);
                from1904 = countsFrom1904(zip);
            }
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
                List<Sheet> chosen = book.getSheets()
                        .filter(sheet -> name == null
                                ? sheet.getVisibility() == SheetVisibility.VISIBLE
                                : sheet.getName().strip().equalsIgnoreCase(name.strip()))
                        .toList();
                if (name != null && chosen.isEmpty()) {
                    throw new BadInputException(file + " has no sheet \"" + name + "\". It has "
                            + book.getSheets().map(Sheet::getName).collect(Collectors.joining(", ")) + ".");
                }
                return chosen.stream().map(new Workbook(file, from1904)::grid).toList();
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets a damaged part with whatever exception comes first.
            throw new BadInputException(
                    file + " is a damaged workbook, or another kind of archive. Save it again as .xlsx or CSV.", e);
        }
    }

    /** By unpacking, since an archive may lie about its sizes. */
    private static void checkSize(Path file, ZipFile zip) throws IOException {
        long room = (long) UNPACKED_MEGABYTES << 20;
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            Nesting nesting = new Nesting();
            try (InputStream in = zip.getInputStream(entry)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    room -= count;
                    if (room < 0) {
                        throw new BadInputException(file + " unpacks to more than the limit of " + UNPACKED_MEGABYTES
                                + " MB. Save it as CSV.");
                    }
                    if (entry.getName().matches("(?s).*\\.(xml|rels)") && nesting.isTooDeepAfter(buffer, count)) {
                        throw new BadInputException(file + " is nested deeper than the limit of " + Json.DEEPEST + ".");
                    }
                }
            }
        }
    }

    /** The library misses this setting in the form that Excel writes it. */
    private static boolean countsFrom1904(ZipFile zip) throws IOException {
        ZipArchiveEntry settings = zip.getEntry("xl/workbook.xml");
        try (InputStream in = settings == null ? InputStream.nullInputStream() : zip.getInputStream(settings)) {
            return FROM_1904.matcher(new String(in.readNBytes(1 << 16), UTF_8)).find();
        }
    }

    /** The depth of well-formed XML, which the library does not limit. */
    private static final class Nesting {
        private int depth;
        private byte last;

        boolean isTooDeepAfter(byte[] bytes, int count) {
            for (int i = 0; i < count && depth <= Json.DEEPEST; i++) {
                byte next = bytes[i];
                if (next == '/' ? last == '<' : next == '>' && last == '/') {
                    depth = Math.max(0, depth - 1);
                } else if (last == '<' && next != '?' && next != '!') {
                    depth++;
                }
                last = next;
            }
            return depth > Json.DEEPEST;
        }
    }

    private Grid grid(Sheet sheet) {
        String name = StringUtils.defaultIfEmpty(sheet.getName(), "number " + (sheet.getIndex() + 1));
        Origin origin = new Origin(file, name, "workbook", "row", false, Origin.Extent.UNSAID);
        try (Stream<Row> rows = Uncheck.get(sheet::openStream)) {
            List<Table.Row> filled = rows.map(row -> row(origin, row))
                    .filter(row -> !row.filled().isEmpty())
                    .toList();
            return new Grid(origin, ',', filled::stream);
        }
    }

    private Table.Row row(Origin origin, Row row) {
        List<String> texts = row.stream().map(this::text).collect(Collectors.toCollection(ArrayList::new));
        while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
            texts.remove(texts.size() - 1);
        }
        cells += texts.size() + 1;
        if (cells > MOST_CELLS) {
            throw new BadInputException(file + " has more cells than the limit of " + MOST_CELLS
                    + ". Choose one sheet with --sheet, or save it as CSV.");
        }
        return Table.Row.of(origin, row.getRowNum(), texts);
    }

    private String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            double value = number.doubleValue();
            return isDate(cell) && Math.abs(value) < 1e6
                    ? DateText.afterDays(dayZero, value).toString()
                    : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        }
        return Normalizer.normalize(cell.getValue().toString(), Normalizer.Form.NFC);
    }

    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        return (cell.getDataFormatId() != null && DATE_FORMATS.contains(cell.getDataFormatId()))
                || (format != null
                        && StringUtils.containsAny(LITERALS.matcher(format).replaceAll(""), "yYdD"));
    }
}
