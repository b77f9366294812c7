package dev.bugcast.bench;

import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Times {@code forecast} on Jira exports of simulated bugs, each with one comment. */
final class FileBenchmark {
    private static final DateTimeFormatter JIRA =
            DateTimeFormatter.ofPattern("dd/MMM/yy h:mm a", Locale.ENGLISH).withZone(ZoneOffset.UTC);

    private FileBenchmark() {}

    public static void main(String[] args) throws Exception {
        System.out.println("   bugs  file MB  seconds  resident MB");
        Path folder = Files.createTempDirectory("bugcast-file");
        try {
            for (int bugs : ScaleBenchmark.sizes(args, 100_000, 250_000, 500_000, 1_000_000)) {
                Path file = folder.resolve("export.csv");
                Stream<String> rows =
                        ScaleBenchmark.history(bugs).issues().stream().map(FileBenchmark::row);
                Files.write(file, (Iterable<String>) Stream.concat(
                        Stream.of("Summary,Issue key,Issue Type,Priority,Resolution,Assignee,Reporter,"
                                + "Created,Updated,Resolved,Affects Version/s,Component/s,Comment"),
                        rows)::iterator);
                Launched run = Launched.of(folder, "forecast", file.toString(), "--release", "1.0");
                System.out.printf(
                        Locale.ROOT,
                        "%7d  %7d  %7.1f  %11d%n",
                        bugs,
                        Files.size(file) / 1_000_000,
                        run.seconds(),
                        run.residentMegabytes());
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static String row(Issue bug) {
        Triage triage = bug.triage();
        String resolved = JIRA.format(triage.resolved());
        return String.join(
                ",",
                "It breaks",
                bug.key(),
                "Bug",
                triage.severity(),
                triage.resolution(),
                bug.assignee().id(),
                bug.reporter().id(),
                JIRA.format(bug.created()),
                resolved,
                resolved,
                "1.0",
                triage.components().get(0),
                JIRA.format(bug.activity().get(0).at()) + ";" + bug.assignee().id() + ";Seen");
    }
}
