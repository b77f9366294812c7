package dev.bugcast.nightly;

import dev.bugcast.Environment;
import dev.bugcast.config.Config;
import dev.bugcast.config.Hook;
import dev.bugcast.nightly.internal.doctor.Examination;
import dev.bugcast.notify.internal.Notifier;
import dev.bugcast.tracker.internal.Checkup;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Checks what a nightly run needs, and gives the fix for each problem. It changes nothing in the tracker. */
public final class Doctor {
    private final Config config;
    private final Environment environment;
    private final Consumer<Finding> report;

    /** How much a finding matters. Only a problem stops forecasts from being published. */
    public enum Level {
        OK,
        WARNING,
        PROBLEM
    }

    /** The result of one check. Unless all is well, the text ends with the fix. */
    public record Finding(Level level, String subject, String text) {}

    public Doctor(Config config, Environment environment, Consumer<Finding> report) {
        this.config = config;
        this.environment = environment;
        this.report = report;
    }

    public void examine(List<Config.Project> projects) {
        new Examination(config, environment, new Findings(report)).of(projects);
    }

    /** Posts a test message to each hook of these projects, once however many share it. */
    public void tryHooks(List<Config.Project> projects) {
        Set<List<Hook>> tried = new HashSet<>();
        projects.stream()
                .filter(project -> tried.add(project.hooks()))
                .forEach(project -> new Notifier(project, config.tracker(), environment).tryOut(new Findings(report)));
    }

    private record Findings(Consumer<Finding> report) implements Checkup {
        @Override
        public void ok(String subject, String text) {
            report.accept(new Finding(Level.OK, subject, text));
        }

        @Override
        public void warning(String subject, String text) {
            report.accept(new Finding(Level.WARNING, subject, text));
        }

        @Override
        public void problem(String subject, String text) {
            report.accept(new Finding(Level.PROBLEM, subject, text));
        }
    }
}
