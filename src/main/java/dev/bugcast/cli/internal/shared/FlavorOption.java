package dev.bugcast.cli.internal.shared;

import dev.bugcast.config.JiraConfig;
import picocli.CommandLine.Option;

/** {@code --flavor}. */
public final class FlavorOption {
    static final class Flavors extends Choice<JiraConfig.Flavor> {
        Flavors() {
            super(JiraConfig.Flavor.class);
        }
    }

    @Option(
            names = "--flavor",
            paramLabel = "cloud|data-center",
            converter = Flavors.class,
            completionCandidates = Flavors.class)
    public JiraConfig.Flavor flavor = JiraConfig.Flavor.CLOUD;
}
