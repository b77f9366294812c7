package dev.bugcast.files;

import dev.bugcast.files.series.SeriesRelease;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.Gaps;
import dev.bugcast.history.Issue;
import dev.bugcast.history.PackedIssues;
import dev.bugcast.history.PickedIssues;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a user's file turned out to hold. */
public sealed interface InputFile {
    /**
     * A tracker's export, from one file or from its pages.
     *
     * @param tellsFixes whether it has a column that says which issues are resolved
     * @param workKeys of the issues that are planned work, such as stories
     * @param titles of the open issues, by key, where the file has them
     * @param gaps the signs that it is cut off or filtered
     */
    record Export(List<Issue> issues, boolean tellsFixes, Set<String> workKeys, Map<String, String> titles, Gaps gaps)
            implements InputFile {
        private static final Pattern KEY = Pattern.compile("(" + ProjectHistory.KEY_FORM + ")-\\d+");

        /** The key of the project that most issues belong to; empty when the keys do not say. */
        String projectKey() {
            return byProject().entrySet().stream()
                    .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                    .map(Map.Entry::getKey)
                    .orElse("");
        }

        public Map<String, List<Issue>> byProject() {
            List<Issue> all = PackedIssues.copyOf(issues);
            Map<String, PickedIssues> projects = new HashMap<>();
            for (int i = 0; i < all.size(); i++) {
                projects.computeIfAbsent(projectOf(all.get(i)), unused -> new PickedIssues(all))
                        .pick(i);
            }
            return new TreeMap<>(projects);
        }

        Export withDoubt(Doubt doubt) {
            List<Doubt> doubts =
                    Stream.concat(gaps.doubts().stream(), Stream.of(doubt)).toList();
            return new Export(
                    issues,
                    tellsFixes,
                    workKeys,
                    titles,
                    new Gaps(doubts, gaps.vanished(), gaps.missingColumns(), gaps.filter()));
        }

        public ProjectHistory history(List<Version> versions) {
            Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (Issue issue : versions.isEmpty() ? List.<Issue>of() : issues) {
                issue.triage().affectsVersions().forEach(name -> spellings.putIfAbsent(name, name));
                issue.triage().fixVersions().forEach(name -> spellings.putIfAbsent(name, name));
            }
            Map<String, Version> byName = new LinkedHashMap<>();
            UnaryOperator<String> asInIssues = ReleaseTags.inSpellingOf(spellings.keySet(), versions);
            for (Version version : versions) {
                String name = spellings.getOrDefault(version.name(), asInIssues.apply(version.name()));
                byName.putIfAbsent(
                        name, new Version(name, version.releaseDate(), version.released(), version.archived()));
            }
            // An export with no work may have been filtered.
            List<Issue> work = workKeys.isEmpty()
                    ? List.of()
                    : issues.stream()
                            .filter(issue -> issue.role() != Issue.Role.BUG && workKeys.contains(issue.key()))
                            .toList();
            return new ProjectHistory(
                    projectKey(),
                    issues,
                    List.copyOf(byName.values()),
                    tellsFixes,
                    List.of(),
                    tellsFixes && !work.isEmpty() ? work : null,
                    gaps);
        }

        private static String projectOf(Issue issue) {
            Matcher key = KEY.matcher(issue.key());
            return key.matches() ? key.group(1) : "";
        }
    }

    /** A series file, with its releases in the file's order. */
    record SeriesFile(List<SeriesRelease> releases) implements InputFile {}

    /** Reads one series file, or any number of pages of an export. */
    static InputFile read(List<Path> files, ReadOptions options, boolean exactTimes) {
        return read(files, options, exactTimes, note -> {});
    }

    /** The same, and tells {@code notes} how the files were taken. */
    static InputFile read(List<Path> files, ReadOptions options, boolean exactTimes, Consumer<String> notes) {
        return new InputReader(options, exactTimes, notes).read(files);
    }
}
