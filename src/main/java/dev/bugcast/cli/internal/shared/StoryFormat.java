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
            descriptionKey = "story-format")
    private Format format = Format.TEXT;

    public boolean isJson() {
        return format == Format.JSON;
    }

    boolean isMarkdown() {
        return format == Format.MARKDOWN;
    }
}
