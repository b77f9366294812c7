package dev.bugcast.cli.internal.shared;

import picocli.CommandLine.Option;

/** {@code --format}, for the commands that tell a forecast. */
public final class StoryFormat {
    enum Format {
        TEXT,
        JSON,
        MARKDOWN
    }

    static final class Formats extends Choice<Format> {
        Formats() {
            super(Format.class);
        }
    }

    @Option(
            names = "--format",
            paramLabel = "text|json|markdown",
            converter = Formats.class,
            completionCandidates = Formats.class,
            description = "How to print the result. Markdown is the comment, for a job's summary. Default: text.")
    private Format format = Format.TEXT;

    public boolean isJson() {
        return format == Format.JSON;
    }

    boolean isMarkdown() {
        return format == Format.MARKDOWN;
    }
}
