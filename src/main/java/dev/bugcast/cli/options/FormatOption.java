package dev.bugcast.cli.options;

import picocli.CommandLine.Option;

/** {@code --format}. */
public final class FormatOption {
    enum Format {
        TEXT,
        JSON
    }

    @Option(names = "--format", paramLabel = "text|json")
    private Format format = Format.TEXT;

    public boolean isJson() {
        return format == Format.JSON;
    }
}
