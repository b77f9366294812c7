package dev.bugcast.files;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Series;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a user's CSV turned out to hold. */
public sealed interface InputFile {
    /**
     * A Jira export, from one file or from its pages.
     *
     * @param tellsFixes whether it has a column that says which issues are resolved
     */
    record Export(List<Issue> issues, boolean tellsFixes) implements InputFile {
        private static final Pattern KEY = Pattern.compile("(" + ProjectHistory.KEY_FORM + ")-\\d+");

        /** One that says which issues are resolved. */
        public Export(List<Issue> issues) {
            this(issues, true);
        }

        /** The key of the project that most issues belong to; empty when the keys do not say. */
        String projectKey() {
            return byProject().entrySet().stream()
                    .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                    .map(Map.Entry::getKey)
                    .orElse("");
        }

        public Map<String, List<Issue>> byProject() {
            return issues.stream().collect(Collectors.groupingBy(Export::projectOf, TreeMap::new, Collectors.toList()));
        }

        public ProjectHistory history(List<Version> versions) {
            return new ProjectHistory(projectKey(), issues, versions, tellsFixes);
        }

        private static String projectOf(Issue issue) {
            Matcher key = KEY.matcher(issue.key());
            return key.matches() ? key.group(1) : "";
        }
    }

    /** A series file, with its releases in the file's order. */
    record SeriesFile(List<Release> releases) implements InputFile {}

    /** One series; the name is null where the file has no release column. */
    record Release(@Nullable String name, Series series) {}

    /** Reads one series file, or any number of pages of an export. */
    static InputFile read(List<Path> files, ReadOptions options, boolean exactTimes) {
        List<Table> pages = new ArrayList<>();
        for (Path file : files) {
            Table table = Table.read(
                    file,
                    options.encoding(),
                    header -> SeriesReader.isHeader(header) || ExportPage.isHeader(header),
                    "A Jira export needs a Created column. A series file needs bugs, and time or effort.");
            if (!SeriesReader.isHeader(table.header().stream().map(Table::plain).toList())) {
                pages.add(table);
            } else if (files.size() == 1) {
                return new SeriesFile(new SeriesReader(table).releases(exactTimes));
            } else {
                throw new BadInputException(
                        file + " is a series file. Only the pages of a Jira export can be read together.");
            }
        }
        ExportReader reader = new ExportReader(pages, options);
        List<Issue> issues = reader.issues();
        if (issues.isEmpty()) {
            throw new BadInputException(files.get(0) + " has a header but no issues.");
        }
        return new Export(issues, reader.tellsFixes());
    }
}
