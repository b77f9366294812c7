package dev.bugcast.cli.options;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --horizon}. */
public final class HorizonOption {
    @Option(names = "--horizon", paramLabel = "28,91", split = ",", hideParamSyntax = true)
    public List<String> horizons = new ArrayList<>();
}
