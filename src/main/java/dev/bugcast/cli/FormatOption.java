package dev.bugcast.cli;

import picocli.CommandLine.Option;

/** {@code --format}. */
final class FormatOption {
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
            completionCandidates = Formats.class,
            description = "How to print the result. Default: text.")
    private Format format = Format.TEXT;

    boolean isJson() {
        return format == Format.JSON;
    }
}
