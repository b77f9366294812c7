package dev.bugcast.cli;

import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.cli.options.ConfigOptions;
import dev.bugcast.cli.options.FormatOption;
import dev.bugcast.config.Config;
import dev.bugcast.run.Doctor;
import dev.bugcast.tracker.Checkup;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "doctor")
final class DoctorCommand extends Subcommand implements Callable<Integer> {

    @Mixin
    private ConfigOptions options;

    @Mixin
    private FormatOption format;

    @Option(names = "--test-notify")
    private boolean testNotify;

    private record Result(boolean ok, List<Checkup.Finding> findings) {}

    @Override
    public Integer call() {
        Config config = options.read(terminal());
        List<Checkup.Finding> findings = new ArrayList<>();
        Doctor doctor = new Doctor(config, environment(), finding -> {
            findings.add(finding);
            if (!format.isJson()) {
                terminal()
                        .out()
                        .printf("%-8s %s: %s%n", Spelling.word(finding.level()), finding.subject(), finding.text());
            }
        });
        doctor.examine(options.projects(config));
        if (testNotify) {
            doctor.tryHooks(options.projects(config));
        }
        boolean ok = findings.stream().noneMatch(finding -> finding.level() == Checkup.Level.PROBLEM);
        if (format.isJson()) {
            terminal().print(Json.node(new Result(ok, findings)));
        }
        return ok ? RootCommand.DONE : RootCommand.FAILED;
    }
}
