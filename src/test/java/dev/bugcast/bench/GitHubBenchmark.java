package dev.bugcast.bench;

import dev.bugcast.Rehearsal;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SimulatedShop;
import dev.bugcast.tracker.github.GitHubRig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** Counts the requests of whole runs against the stand-in GitHub, with 10,000 simulated bugs. */
public final class GitHubBenchmark {
    private static final int BUGS = 10_000;

    private GitHubBenchmark() {}

    public static void main(String[] args) throws IOException {
        ProjectHistory shop = SimulatedShop.history(Rehearsal.TODAY, 6500, 1);
        List<Issue> bugs =
                shop.issues().subList(shop.issues().size() - BUGS, shop.issues().size());
        Path folder = Files.createTempDirectory("bugcast-github");
        try (GitHubRig rig = new GitHubRig(folder, new ProjectHistory(shop.key(), bugs, shop.versions()))) {
            for (String night : List.of("first", "second", "third")) {
                rig.run("run").succeeded();
                System.out.printf(
                        "%-7s night: %d requests, %d of them writes%n",
                        night, rig.requests.size(), rig.writes().size());
                rig.passDays(1);
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }
}
