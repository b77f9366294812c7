package dev.bugcast.files.formats;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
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

    private final Path file;
    private long cells;

    private Workbook(Path file) {
        this.file = file;
    }

    /** The one that is named, or else all that are not hidden. */
    static List<Grid> sheets(Path file, byte[] bytes, @Nullable String name) {
        try {
            checkLimits(file, bytes);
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
                return chosen.stream().map(new Workbook(file)::grid).toList();
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets a damaged part with whatever exception comes first.
            throw new BadInputException(
                    file + " is a damaged workbook, or another kind of archive. Save it again as .xlsx or CSV.", e);
        }
    }

    /** By unpacking, since an archive may lie about its sizes. The library has no limits of its own. */
    private static void checkLimits(Path file, byte[] bytes) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            long room = (long) UNPACKED_MEGABYTES << 20;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    room -= IOUtils.skip(in, room + 1);
                }
                if (room < 0) {
                    throw new BadInputException(
                            file + " unpacks to more than the limit of " + UNPACKED_MEGABYTES + " MB. Save it as CSV.");
                }
                if (isTooDeep(zip, entry)) {
                    throw new BadInputException(file + " is nested deeper than the limit of " + Json.DEEPEST + ".");
                }
            }
        }
    }

    /** A part that is not XML, such as a picture, has no depth. If it should have been, reading it fails later. */
    private static boolean isTooDeep(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            XMLInputFactory factory = new InputFactoryImpl();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            int depth = 0;
            while (depth <= Json.DEEPEST && xml.hasNext()) {
                depth += switch (xml.next()) {
                    case XMLStreamConstants.START_ELEMENT -> 1;
                    case XMLStreamConstants.END_ELEMENT -> -1;
                    default -> 0;
                };
            }
            return depth > Json.DEEPEST;
        } catch (XMLStreamException notXml) {
            return false;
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
                    ? toTheSecond(cell.asDate()).toString()
                    : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        }
        return cell.getValue().toString();
    }

    /** A cell holds a fraction of a day, which may fall just short of the second that was typed. */
    private static LocalDateTime toTheSecond(LocalDateTime moment) {
        return moment.plus(Duration.ofMillis(500)).truncatedTo(ChronoUnit.SECONDS);
    }

    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        return (cell.getDataFormatId() != null && DATE_FORMATS.contains(cell.getDataFormatId()))
                || (format != null
                        && StringUtils.containsAny(LITERALS.matcher(format).replaceAll(""), "yYdD"));
    }
}
