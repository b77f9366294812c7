package dev.bugcast.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Series;
import dev.bugcast.files.series.Layout;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureDataTest {
    @TempDir
    Path folder;

    private Series read(String text, Layout layout) {
        InputFile file =
                InputFile.read(List.of(Samples.write(folder, text)), Samples.options(Samples.laidOutAs(layout)), false);
        assertThat(((InputFile.SeriesFile) file).releases()).hasSize(1);
        return ((InputFile.SeriesFile) file).releases().get(0).series();
    }

    private static String points(Series series) {
        return series.rows().stream()
                .map(row -> row.effort() + ":" + (long) row.bugs())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FN,IF,FT~1,3,3~2,0,3~3,4.5,7.5|",
                "FT;FN~3;1~3;2~7,5;3|",
                "Failures~~IF~3~0~4.5|",
                "FN IF~1 3~2 0~3 4.5|",
                "FN,IF,FT~-,hours,~1,3,~2,0,~3,4.5,|",
                "Failure Time (hours),Remark~3,a~3,b~7.5,c~Logged by hand|",
                "time,fault,indicator~3,0,1~0,0,1~4.5,0,1|",
                "Seconds~1 3 1~2 0 2~3 4.5 1|",
                "3~0~4.5|GAPS",
                "3~3~7.5|TIMES",
                "Pump~1\t3~2\t0~3\t4.5~End of data|GAPS",
                "1 3 3~2 0 3~3 4.5 7.5|TIMES",
                "Time-between-failures data~Column1: Failure Number~Column2: Time-To-Failure~1 3~2 0~3 4.5|"
            })
    void failureTimesInAnyFormGiveTheSameSeries(String text, Layout layout) {
        Series series = read(text, layout);

        assertThat(points(series)).isEqualTo("3.0:1 3.0:2 7.5:3");
        assertThat(series.exactTimes()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T,FC,CFC~8,4,4~16,0,4~24,2,6|",
                "CFC,T~4,8~4,16~6,24|",
                "T,FC,E,F~8,4,1,2~16,0,3,4~24,2,5,6~Total,6,9,12|",
                "x,time,fault~1,8,4~2,8,0~3,8,2|",
                "Hours~1 4 8 1~2 0 8 1~3 2 8 1|",
                "Hours~1 3 8 1~1 1 8 2~2 0 8 1~3 2 8 1|",
                "1.0 4.0 8.0~2.0 0.0 8.0~3.0 2.0 8.0|",
                "8,4~16,0~24,2|COUNTS",
                "8 4~16 4~24 6|CUMULATIVE",
                "day,defects~8,4~16,0~24,2|",
                "day,defects~8,4~16,4~24,6|CUMULATIVE",
                "time,bugs~8,4~16,0~24,2|COUNTS",
                "release,time,bugs~Oar,8,4~OAR,16,4~oar,24,6~Total,48,14|"
            })
    void failureCountsInAnyFormGiveTheSameSeries(String text, Layout layout) {
        Series series = read(text, layout);

        assertThat(points(series)).isEqualTo("8.0:4 16.0:4 24.0:6");
        assertThat(series.exactTimes()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3~5~9|--layout",
                "1 3~2 5~3 4|--layout",
                "1 3 3~2 0 3~3 4 7|--layout",
                "1 3 1~2 30 2~3 11 9|--layout",
                "week,failures~1,2~2,2~3,5|--layout",
                "time,fault~1,3~2,1~3,2~4,0|--layout",
                "FN,IF,FT~1,3,3~2,4,8|line 3: IF is 4, but FT goes from 3 to 8",
                "T,FC,CFC~1,3,3~2,4,6|line 3: FC is 4, but CFC goes from 3 to 6",
                "FN,IF~1,3~3,4|line 3",
                "T,FC~1,2.5|line 2: failures must be a whole number",
                "T,FC~1,2~1,3|line 3: T is 1 again",
                "FN,IF~1,-3|line 2: IF must be",
                "Weeks~1 4 8 1~2 0 8|line 3: the row has 3 values"
            })
    void whatCannotBeToldIsAskedAndAContradictionNamesItsRow(String text, String message) {
        assertThatThrownBy(() -> read(text, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void columnsThatDifferOnlyByRoundingAgree() {
        assertThat(read("IF,FT~0.33,0.33~0.33,0.67~0.33,1.00", null).end()).isEqualTo(1);
    }
}
