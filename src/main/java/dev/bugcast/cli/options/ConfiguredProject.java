package dev.bugcast.cli.options;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.report.Provenance;
import dev.bugcast.run.NightlyRun;
import dev.bugcast.run.ProjectReading;
import dev.bugcast.run.StoredProject;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.connect.Trackers;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One project of a config, as its store holds it or as its tracker shows it now. */
public final class ConfiguredProject {
    private final Terminal terminal;
    private final ConfigOptions options;
    private final Config config;
    private final StoredProject stored;
    private final JsonNode flags;
    private final @Nullable LocalDate asOf;

    ConfiguredProject(
            Terminal terminal, ConfigOptions options, SettingFlags flags, TimeOptions time, TestsOption tests) {
        Config file = options.readWithoutTokens(terminal);
        Config.Project project = tests.addTo(options.oneProject(file), time.zone(file.zone()), terminal);
        this.terminal = terminal;
        this.options = options;
        this.config = file.withZone(time.zone(file.zone()));
        this.flags = flags.toJson(file.tracker().kind());
        this.asOf = time.asOf == null ? null : Typed.date("--as-of", time.asOf);
        this.stored = new StoredProject(
                Database.open(file.store(), terminal.environment().sleeper()), project);
    }

    /** From the store if that is young enough, and otherwise from the tracker. With no {@code maxAge}, no store is. */
    public Subject.Dated noOlderThan(@Nullable Duration maxAge) {
        Optional<Instant> read = stored.issues().lastComplete();
        if (maxAge != null && read.filter(at -> isYoung(at, maxAge)).isPresent()) {
            return stored();
        }
        try {
            return fresh();
        } catch (OperationException e) {
            String store = read.map(at -> maxAge == null
                            ? " To decide on the store as it is, add --max-age HOURS."
                            : " The store is stale: it was filled "
                                    + Duration.between(at, terminal.now()).toHours()
                                    + " hours ago, and --max-age allows " + maxAge.toHours() + ".")
                    .orElse("");
            throw new OperationException(
                    "The tracker could not be read, so there is no verdict. " + e.getMessage() + store, e);
        }
    }

    /** A store that was filled after the day that is asked for knows all of that day. */
    private boolean isYoung(Instant read, Duration maxAge) {
        return (asOf != null && asOf.isBefore(day(read)))
                || Duration.between(read, terminal.now()).compareTo(maxAge) <= 0;
    }

    private Subject.Dated fresh() {
        Tracker tracker = Trackers.connect(withTokens().tracker(), terminal.environment());
        tracker.login();
        ProjectReading reading = new NightlyRun(
                        tracker, stored.database(), config, stored.project(), terminal.environment())
                .read(asOf, flags);
        return new Subject.Dated(reading.view(), reading.settings(), reading.warnings(), provenance(reading.readAt()));
    }

    /** All else in the config has been read already, so only a token can be wrong. */
    private Config withTokens() {
        try {
            return options.read(terminal);
        } catch (BadInputException e) {
            throw new OperationException(requireNonNull(e.getMessage()), e);
        }
    }

    /** The store knows nothing after its last sync, so that day is the default, and the limit. */
    Subject.Dated stored() {
        Instant read = stored.issues()
                .lastComplete()
                .orElseThrow(() -> new BadInputException("The store holds nothing of "
                        + stored.project().key() + " yet. Fill it with \"bugcast run --dry-run\"."));
        LocalDate day = requireNonNullElse(asOf, day(read));
        if (day.isAfter(day(read))) {
            throw new BadInputException(
                    "The store was last filled on " + day(read) + ", so it cannot speak for " + day + ".");
        }
        Settings usual = stored.lastSettings();
        Settings given = usual.withFlags(flags);
        if (!StoredProject.readAlike(usual, given)) {
            throw new BadInputException("issueTypes, jql, effortJql, severityField, workTypes, effortTypes, the"
                    + " production marker and a custom releaseField decide what is read from the"
                    + " tracker, so the store cannot answer for others. Try them with \"bugcast run" + " --dry-run\".");
        }
        StoredProject.Snapshot then = stored.read(stored.issues(), given, config.zone(), day, read);
        return new Subject.Dated(then.view(), then.settings(), List.of(), provenance(read)).checked();
    }

    private Provenance provenance(Instant readAt) {
        return new Provenance.Tracked(config.tracker(), stored.project().key(), readAt);
    }

    private LocalDate day(Instant moment) {
        return LocalDate.ofInstant(moment, config.zone());
    }
}
