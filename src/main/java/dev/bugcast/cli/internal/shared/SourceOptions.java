package dev.bugcast.cli.internal.shared;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import dev.bugcast.Spelling;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.files.InputFile;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Version;
import dev.bugcast.history.internal.triage.DateReleases;
import dev.bugcast.history.internal.triage.ReleaseCalendar;
import dev.bugcast.project.internal.StoredProject;
import dev.bugcast.store.Database;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

    public boolean isGiven() {
        return !files.isEmpty() || config.isFileGiven() || config.project != null;
    }

    public boolean isStore() {
        return files.isEmpty();
    }

    public Subject load(Terminal terminal) {
        return load(terminal, null);
    }

    /** A store that was last filled longer ago than {@code freshness} is refused, unless an earlier day is asked for. */
    public Subject load(Terminal terminal, @Nullable Duration freshness) {
        if (!isGiven() || (!files.isEmpty() && config.isFileGiven())) {
            throw new BadInputException("Name either a file, or a project in the store with --config and --project.");
        }
        return files.isEmpty() ? fromStore(terminal, freshness) : fromFiles(terminal);
    }

    private Subject fromFiles(Terminal terminal) {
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
        return Subject.of(file, versions, settings, zone, time.asOf, terminal.now());
    }

    /** The store knows nothing after its last sync, so that day is the default, and the limit. */
    private Subject fromStore(Terminal terminal, @Nullable Duration freshness) {
        if (reading.versions != null) {
            throw new BadInputException("--versions is for a file. The store has the tracker's own versions.");
        }
        Config file = config.readWithoutTokens(terminal);
        Config.Project project = config.oneProject(file);
        StoredProject stored = new StoredProject(
                Database.open(file.store(), terminal.environment().sleeper()), project);
        ZoneId zone = time.zone(file.zone());
        Instant read = stored.issues()
                .lastComplete()
                .orElseThrow(() -> new BadInputException("The store holds nothing of " + project.key()
                        + " yet. Fill it with \"bugcast run --dry-run\"."));
        LocalDate synced = LocalDate.ofInstant(read, zone);
        LocalDate asOf = time.asOf == null ? synced : Typed.date("--as-of", time.asOf);
        Duration age = Duration.between(read, terminal.now());
        if (freshness != null && !asOf.isBefore(synced) && age.compareTo(freshness) > 0) {
            throw new OperationException("The store is stale: " + project.key() + " was last read on " + synced + ", "
                    + age.toHours() + " hours ago, and --max-age allows " + freshness.toHours()
                    + ". Refresh it with \"bugcast run\".");
        }
        if (asOf.isAfter(synced)) {
            throw new BadInputException(
                    "The store was last filled on " + synced + ", so it cannot speak for " + asOf + ".");
        }
        Settings usual = stored.lastSettings();
        Settings given = usual.withFlags(flags.toJson(file.tracker().kind()));
        if (!StoredProject.readAlike(usual, given)) {
            throw new BadInputException(
                    "issueTypes, jql, effortJql, severityField, workTypes, the production marker and a custom releaseField decide what is read from the tracker, so the store cannot answer for others. Try them with \"bugcast run --dry-run\".");
        }
        StoredProject.Snapshot then = stored.read(stored.issues(), given, zone, asOf, read);
        String bugPages = file.tracker().issuePages(project.key());
        return new Subject.Dated(then.view(), then.settings(), List.of(), bugPages, Map.of()).checked();
    }
}
