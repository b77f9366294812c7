package dev.bugcast.cli.internal.shared;

import picocli.CommandLine.Option;

/** {@code --format}. */
public final class FormatOption {
    enum Format {
        TEXT,
        JSON
    }

    static final class Formats extends Choice<Format> {
        Formats() {
            super(Format.class);
        }
    }

    @Option(
            names = "--format",
            paramLabel = "text|json",
            converter = Formats.class,
            completionCandidates = Formats.class)
    private Format format = Format.TEXT;

    public boolean isJson() {
        return format == Format.JSON;
    }
}
