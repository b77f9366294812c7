package dev.bugcast.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.BadInputException;
import dev.bugcast.Fixtures;
import dev.bugcast.effort.Series;
import dev.bugcast.report.OutputFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesFileTest {
    @TempDir
    Path folder;

    private Series read(String text) {
        OutputFile.write(folder.resolve("s.csv"), text.replace('/', '\n'));
        return ((InputFile.SeriesFile) InputFile.read(List.of(folder.resolve("s.csv")), Fixtures.PLAIN_FILE, false))
                .releases()
                .get(0)
                .series();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,bugs/0.5,900/1200.25,1300",
                "Test log//Bugs;Time/900;0,5/;/1.300;1.200,25",
                "time,bugs/.5,9e2/\"1,200.25\",\"1,300\"",
                "time\tbugs/0,5\t900,0/1 200,25\t1 300"
            })
    void numbersAreReadAsTheirWholeColumnSuggests(String text) {
        assertThat(read(text).rows())
                .containsExactly(new Series.Row(0.5, 0.5, 900), new Series.Row(1200.25, 1200.25, 1300));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,bugs/1,5/2,3|line 3: bugs falls from 5 to 3",
                "time,bugs/1,NaN|line 2: bugs \"NaN\" is not a number",
                "time,bugs/-1,2|line 2: time must be between",
                "time,bugs/1,2.5|line 2: bugs must be a whole number",
                "time;bugs/1.200;2/2.400;3|line 2: time \"1.200\" could be",
                "time,bugs|0 rows",
                "a,b/1,2|no header row"
            })
    void whatCannotBeRightIsNamed(String text, String problem) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(problem);
    }
}
