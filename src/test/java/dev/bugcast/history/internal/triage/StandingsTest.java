package dev.bugcast.history.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.history.Version;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandingsTest {
    private static final LocalDate TODAY = LocalDate.of(2026, 6, 30);
    private static final ReleaseCalendar CALENDAR = new ReleaseCalendar(
            Stream.of(
                            "2.3 01-01 shipped",
                            "2.3.3",
                            "2.3.4 05-01 shipped",
                            "2.4 04-01 shipped",
                            "2.4.1 06-10 shipped",
                            "2.4.2",
                            "2.5-rc1 06-20 shipped",
                            "2.5 07-10",
                            "2.6 09-28",
                            "2.10",
                            "Backlog",
                            "2.4.x",
                            "Phoenix",
                            "Autumn 10-01",
                            "iOS9.0 06-25 shipped")
                    .map(row -> row.split(" "))
                    .map(row -> new Version(
                            row[0], row.length > 1 ? LocalDate.parse("2026-" + row[1]) : null, row.length > 2))
                    .toList(),
            TODAY);

    private static List<String> list(String names) {
        return names == null ? List.of() : List.of(names.split(";"));
    }

    @ParameterizedTest
    @CsvSource({
        "2.3, 2.5, 02-01, PLANNED",
        "2.6, 2.6;2.5.0, 02-01, PLANNED",
        "2.5, , 02-01, FOUND",
        "2.5-rc1, , 06-21, FOUND",
        "2.5, 2.4, 02-01, FOUND",
        "2.5, 2.4.2, 05-05, FOUND",
        "2.5, iOS9.1, 05-05, FOUND",
        ", , 04-01, UNPLANNED",
        ", , 06-01, UNPLANNED",
        "2.4, , 06-15, UNPLANNED",
        ", 2.3.3, 06-15, UNPLANNED",
        "2.5, 2.6, 02-01, DEFERRED",
        "2.5, 2.10, 02-01, DEFERRED",
        "2.5, Autumn, 02-01, DEFERRED",
        ", Backlog, 06-15, DEFERRED",
        "2.4, 2.4.x, 06-15, DEFERRED",
        "2.5, Phoenix, 06-15, DEFERRED",
        ", , 03-31, KNOWN",
        "2.4, , 06-01, KNOWN",
        "2.3, 2.4, 02-01, KNOWN",
        "2.6, , 06-15, ELSEWHERE",
        "2.3, 2.6, 02-01, ELSEWHERE"
    })
    void whereABugWasFoundAndWhereItIsPlannedDecideWhatItHolds(
            String found, String plan, String filed, Standing standing) {
        assertThat(new Standings(CALENDAR, "2.5").of(list(found), list(plan), LocalDate.parse("2026-" + filed)))
                .isEqualTo(standing);
    }

    @Test
    void aPlanCountsUntilItsVersionHasShipped() {
        Function<LocalDate, Standing> on = day ->
                new Standings(CALENDAR.on(day), "2.3.4").of(List.of("2.3.4"), List.of("2.4"), LocalDate.of(2026, 2, 1));

        assertThat(on.apply(LocalDate.of(2026, 3, 31))).isEqualTo(Standing.DEFERRED);
        assertThat(on.apply(LocalDate.of(2026, 4, 1))).isEqualTo(Standing.FOUND);
    }

    @ParameterizedTest
    @CsvSource({"2.3.3, 2.3.4", "2.2, 2.3", "2.4.2,", "2.3.5,", "2.5,", "2.10,", "Phoenix,"})
    void aVersionIsOverOnceItsSuccessorHasShipped(String name, String successor) {
        assertThat(CALENDAR.successor(name).orElse(null)).isEqualTo(successor);
    }
}
