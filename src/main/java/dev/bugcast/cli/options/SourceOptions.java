package dev.bugcast.cli.options;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.config.Settings;
import dev.bugcast.files.InputFile;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Where a command's data come from: files, or a project in the store. */
public final class SourceOptions {
    @Parameters(paramLabel = "FILE", descriptionKey = "files")
    public List<Path> files = new ArrayList<>();

    @Mixin
    private ConfigOptions config;

    @Mixin
    public SettingFlags flags;

    @Mixin
    public TimeOptions time;

    @Mixin
    public FileOptions reading;

    @Mixin
    public TestsOption tests;

    public boolean isGiven() {
        return !files.isEmpty() || config.isFileGiven() || config.project != null;
    }

    public boolean isStore() {
        return files.isEmpty();
    }

    /** The files, or else what the store holds. */
    public Subject load(Terminal terminal) {
        return isStore() ? project(terminal).stored() : fromFiles(terminal);
    }

    /** For a command that names no file. */
    public ConfiguredProject project(Terminal terminal) {
        if (!isGiven() && !Files.exists(Path.of(ConfigOptions.USUAL_FILE))) {
            throw new BadInputException(
                    "Name a file, or a config with --config. There is no " + ConfigOptions.USUAL_FILE + " here.");
        }
        if (reading.versions != null) {
            throw new BadInputException("--versions is for a file. The store has the tracker's own versions.");
        }
        return new ConfiguredProject(terminal, config, flags, time, tests);
    }

    private Subject fromFiles(Terminal terminal) {
        if (config.isFileGiven()) {
            throw new BadInputException("Name either a file, or a project in the store with --config and --project.");
        }
        Settings settings = flags.forFiles();
        ZoneId zone = time.zone(ZoneOffset.UTC);
        InputFile file = reading.read(files, settings, zone, terminal);
        String project = config.project;
        if (project != null && file instanceof InputFile.Export export) {
            Map<String, List<Issue>> byProject = export.byProject();
            List<Issue> own = byProject.get(project.toUpperCase(Locale.ROOT));
            if (own == null) {
                throw new BadInputException("The export has no issue of project \"" + project + "\"."
                        + Spelling.suggest(project, byProject.keySet()));
            }
            file = new InputFile.Export(own, export.tellsFixes(), export.workKeys(), export.titles(), export.gaps());
        }
        List<Version> versions = reading.versions(settings, zone);
        List<String> listed = versions.stream().map(Version::name).toList();
        ReleaseCalendar calendar = new ReleaseCalendar(versions, CountingRules.FieldChoice.FIXED, LocalDate.EPOCH);
        settings.releases().stream()
                .filter(release -> reading.versions != null
                        && !release.equalsIgnoreCase(DateReleases.NEXT)
                        && !calendar.knows(release))
                .forEach(release -> terminal.say(reading.versions + " does not list \"" + release
                        + "\", so it is taken as not shipped." + Spelling.suggest(release, listed)));
        if (file instanceof InputFile.SeriesFile && flags.toJson().has("timePause")) {
            terminal.say("A series file brings its own effort, so the Time-Pause is not used.");
        }
        return Subject.of(
                new Subject.GivenFiles(
                        file, files, reading.complete, tests.read(reading.options(settings, zone), terminal)),
                versions,
                settings,
                zone,
                time.asOf,
                terminal.now());
    }
}
