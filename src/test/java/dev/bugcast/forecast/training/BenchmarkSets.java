package dev.bugcast.forecast.training;

import dev.bugcast.Fixtures;
import dev.bugcast.files.CasesFile;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The benchmark's own cases, which are scored and not learned from as such. */
final class BenchmarkSets {
    private BenchmarkSets() {}

    static List<TrainingCase> read(Path folder, List<RealData> data) {
        List<TrainingCase> cases = new ArrayList<>();
        for (String set : List.of("in-house", "test-team", "small", "tracker", "severe", "ship-day", "backlog")) {
            Map<Path, ProjectLog> logs = new HashMap<>();
            for (CasesFile.Case row : CasesFile.read(folder.resolve(set + ".cases.csv"), Fixtures.PLAIN_FILE)) {
                RealData file = data.stream()
                        .filter(each -> each.file().equals(row.file()))
                        .findFirst()
                        .orElseThrow();
                ProjectLog project = logs.computeIfAbsent(
                        row.file(),
                        unused -> new ProjectLog(
                                file.atTheEnd(set.equals("severe") ? RealData.SEVERE : RealData.ALL_BUGS)));
                ReleaseLog release = project.release(row.release());
                int day = (int) LocalDate.parse(row.asOf()).toEpochDay();
                TrainingCase each = TrainingCase.of(
                        set,
                        file.fold(),
                        project,
                        release,
                        day,
                        set.equals("ship-day")
                                ? new int[] {release.shipDay() - day}
                                : row.horizons().stream()
                                        .mapToInt(Integer::parseInt)
                                        .toArray());
                cases.add(each);
                if (set.equals("tracker") && !each.release().hadShipped(each.day())) {
                    cases.add(new TrainingCase(
                            "unshipped", each.fold(), project, each.release(), each.day(), each.targets()));
                }
            }
        }
        return cases;
    }
}
