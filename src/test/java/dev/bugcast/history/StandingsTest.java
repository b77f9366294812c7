package dev.bugcast.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandingsTest {
    private static final ReleaseCalendar CALENDAR = ReleaseCalendarTest.calendar(
                    "2.3@01-01;2.4@04-01;2.4.1@06-10;2.5-rc1@06-20;2.5@07-10;2.6@09-28;Autu"
                            + "mn@10-01;iOS 8.0@02-25;iOS 9.0@06-25")
            .with(List.of(), Map.of("2.5", LocalDate.of(2026, 4, 2)));

    private static List<String> list(String names) {
        return names == null ? List.of() : List.of(names.split(";"));
    }

    @ParameterizedTest
    @CsvSource({
        "2.5, 2.3, 2.5, 02-01, PLANNED",
        "2.5, 2.6, 2.6;2.5.0, 02-01, PLANNED",
        "2.5, , 2.5-rc2;Backlog, 02-01, PLANNED",
        "2.5, 2.5, 2.6, 02-01, DEFERRED",
        "2.5, 2.3, 2.10, 02-01, DEFERRED",
        "2.5, , Backlog, 06-15, DEFERRED",
        "2.5, 2.4, 2.5.x, 06-15, DEFERRED",
        "2.5, 2.5-rc1, , 02-01, FOUND",
        "2.5, 2.5, 2.4.2, 02-01, FOUND",
        "2.5, 2.5, iOS 9.1, 05-05, FOUND",
        "2.5, 2.5, ASAP, 05-05, FOUND",
        "2.5, 2.5, Autumn, 05-05, FOUND",
        "2.5, 2.6;iOS 9.0, , 06-15, ELSEWHERE",
        "2.5, , iOS 9.1;vNext, 06-15, ELSEWHERE",
        "2.4.2, 2.3, , 06-15, ELSEWHERE",
        "2.4.2, , , 06-15, ELSEWHERE",
        "2.4.2, 2.5, 2.5, 06-15, DEFERRED",
        "2.5, , , 03-31, KNOWN",
        "2.5, 2.3, 2.4, 02-01, KNOWN",
        "2.4.2, 2.4, , 05-30, KNOWN",
        "2.5, , , 04-01, UNPLANNED",
        "2.5, 2.4;2.6, , 06-01, UNPLANNED",
        "2.5, nightly, , 06-15, UNPLANNED",
        "2.5, 2.5.117, , 02-01, FOUND",
        "2.5, UAT-2.5, , 02-01, FOUND",
        "2.5, Chrome 126.0 on build 2.5.3, , 02-01, FOUND",
        "2.5, Chrome 126.0, , 06-15, UNPLANNED",
        "2.5, 2.7, , 06-15, UNPLANNED",
        "2.5, 2.6;Chrome 126.0, , 06-15, ELSEWHERE",
        "2.4.2, 2.4, , 05-31, UNPLANNED",
        "2.4.2, , 2.4, 06-15, UNPLANNED"
    })
    void theFirstRowOfTheTableThatFitsDecides(
            String release, String found, String plan, String since, Standing standing) {
        assertThat(new Standings(CALENDAR, release, true).of(list(found), list(plan), LocalDate.parse("2026-" + since)))
                .isEqualTo(standing);
    }

    @Test
    void aTeamThatDoesNotSayWhereBugsWereFoundLeavesNoneToAnotherSeries() {
        assertThat(new Standings(CALENDAR, "2.3.1", false).of(List.of(), List.of(), ReleaseCalendarTest.TODAY))
                .isEqualTo(Standing.UNPLANNED);
    }
}
