package dev.bugcast.cli.options;

import dev.bugcast.BadInputException;
import dev.bugcast.config.Settings;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.ReadOptions;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.files.series.Layout;
import dev.bugcast.files.table.DateOrder;
import dev.bugcast.history.Version;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read the files on the command line. */
public final class FileOptions {

    @Option(names = "--versions", paramLabel = "FILE")
    public @Nullable Path versions;

    @Option(names = "--complete")
    public boolean complete;

    @Option(names = "--exact-times")
    private boolean exactTimes;

    @Option(names = "--date-order", paramLabel = "ORDER")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--encoding", paramLabel = "NAME")
    private @Nullable Charset encoding;

    @Option(names = "--sheet", paramLabel = "NAME")
    private @Nullable String sheet;

    @Option(names = "--layout", paramLabel = "LAYOUT")
    private @Nullable Layout layout;

    @Option(names = "--column", paramLabel = "ROLE=HEADER")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--status", paramLabel = "NAME=MEANING")
    private Map<String, String> statuses = new LinkedHashMap<>();

    private Map<String, ReadOptions.Status> statuses() {
        Map<String, ReadOptions.Status> meant = new LinkedHashMap<>();
        statuses.forEach((name, meaning) -> meant.put(
                name.strip(),
                Optional.ofNullable(EnumUtils.getEnumIgnoreCase(ReadOptions.Status.class, meaning.strip()))
                        .orElseThrow(() -> new BadInputException("--status " + name
                                + " must be open, resolved or rejected, not \"" + meaning + "\"."))));
        return meant;
    }

    public ReadOptions options(Settings settings, ZoneId zone) {
        return new ReadOptions(
                zone,
                dateOrder,
                encoding,
                settings.issueTypes(),
                settings.severityField(),
                new ReadOptions.Hints(
                        sheet,
                        layout,
                        columns,
                        settings.namedSeverities(),
                        settings.meanings().production(),
                        settings.meanings().work(),
                        settings.meanings().effort(),
                        statuses(),
                        complete));
    }

    public InputFile read(List<Path> files, Settings settings, ZoneId zone, Terminal terminal) {
        return InputFile.read(files, options(settings, zone), exactTimes, terminal::say);
    }

    public List<Version> versions(Settings settings, ZoneId zone) {
        return versions == null ? List.of() : VersionsFile.read(versions, options(settings, zone));
    }
}
