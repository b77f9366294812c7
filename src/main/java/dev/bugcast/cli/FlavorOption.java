package dev.bugcast.cli;

import dev.bugcast.config.JiraConfig;
import picocli.CommandLine.Option;

/** {@code --flavor}. */
final class FlavorOption {
    static final class Flavors extends Choice<JiraConfig.Flavor> {
        Flavors() {
            super(JiraConfig.Flavor.class);
        }
    }

    @Option(
            names = "--flavor",
            paramLabel = "cloud|data-center",
            converter = Flavors.class,
            completionCandidates = Flavors.class,
            description = "Which Jira the sandbox plays. Default: cloud.")
    JiraConfig.Flavor flavor = JiraConfig.Flavor.CLOUD;
}
