package dev.bugcast.effort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimePauseRuleTest {
    private static final LocalDate DAY_ZERO = LocalDate.of(2025, 1, 1);

    @ParameterizedTest
    @CsvSource({
        "1 6 20,4,3",
        "1 6 20,7,7",
        "1 6 20,14,20",
        "1 6 20,none,20",
        "3 10 11,4,3",
        "3 10 11,7,9",
        "3 10 11,14,9",
        "3 10 11,none,9"
    })
    void earnsAGapOnlyWithinThePause(String days, String pause, long personDays) {
        List<Integer> records = Stream.of(days.split(" ")).map(Integer::valueOf).toList();

        assertThat(effort(records, 1, (TimePause.Fixed) TimePause.parse(pause)).personDays())
                .isEqualTo(personDays);
    }

    @Test
    void creditsEachDayOfTheGapAndNothingAfterTheLastRecord() {
        DailySeries series = effort(List.of(1, 4, 13), 1, new TimePause.Fixed(7));

        assertThat(IntStream.range(0, 15).map(series::effortOn))
                .containsExactly(1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0);
    }

    @Property(seed = "1")
    void effortNeverFallsAsThePauseGrows(
            @ForAll @Size(max = 60) List<@IntRange(max = 200) Integer> days,
            @ForAll @IntRange(min = 1, max = 40) int pause) {
        assertThat(effort(days, 3, new TimePause.Fixed(pause + 1)).personDays())
                .isBetween(
                        effort(days, 3, new TimePause.Fixed(pause)).personDays(),
                        effort(days, 3, TimePause.NONE).personDays());
    }

    @Property(seed = "2")
    void theOrderOfRecordsDoesNotMatter(
            @ForAll @Size(max = 60) List<@IntRange(max = 200) Integer> days, @ForAll Random random) {
        List<Integer> shuffled = new ArrayList<>(days);
        Collections.shuffle(shuffled, random);

        assertThat(effort(shuffled, 3, TimePause.DEFAULT).cumulative(1))
                .isEqualTo(effort(days, 3, TimePause.DEFAULT).cumulative(1));
    }

    private static DailySeries effort(List<Integer> days, int people, TimePause.Fixed pause) {
        Set<WorkDay> records = new LinkedHashSet<>();
        days.forEach(day -> records.add(new WorkDay("person" + day % people, DAY_ZERO.plusDays(day))));
        return DailySeries.of(List.of(), records, pause, DAY_ZERO.plusDays(200));
    }
}
