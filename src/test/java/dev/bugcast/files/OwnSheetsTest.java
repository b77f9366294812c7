package dev.bugcast.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.report.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists of bugs that teams keep by hand. Each has twelve bugs, of which three are open. */
class OwnSheetsTest {
    private static final LocalDate START = LocalDate.of(2025, 1, 6);

    @TempDir
    Path folder;

    /** In a row's pattern, F is the day of filing, X of fixing, S the status, N a number and P a person. */
    private Cli.Result read(String header, String pattern, String dates, Object... flags) {
        DateTimeFormatter form = DateTimeFormatter.ofPattern(dates, Locale.ENGLISH);
        Path file = folder.resolve("sheet.csv");
        OutputFile.write(
                file,
                IntStream.range(0, 12)
                        .mapToObj(i -> Stream.of(pattern.split(","))
                                .map(cell -> switch (cell) {
                                    case "F" -> START.plusDays(5 * i).format(form);
                                    case "X" ->
                                        i < 9 ? START.plusDays(5 * i + 2).format(form) : (i == 9 ? "N/A" : "");
                                    case "S" -> i < 9 ? "Closed" : "Open";
                                    case "N" -> String.valueOf(40_001 + i);
                                    case "P" -> "tester-" + i % 3;
                                    default -> cell;
                                })
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n", header.replace("\\n", "\n") + "\n", "\n")));
        return Cli.run(Stream.concat(Stream.of("forecast", file, "--format", "json"), Stream.of(flags))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Defect No,Date Raised,Raised By,Defect Severity,Date Fixed | N,F,P,High,X | reporter=Raised By",
                "Bug ID,Summary,Date Found,Target Fix Date,Current Status | N,text,F,F,S | status=Current Status",
                "Sl. No,Type,LoggedOn,Closure date | N,Functional,F,X | created=LoggedOn",
                "What,Date,Where it stands | text,F,S | created=Date",
                "Defect log,Checkout team\\n\\nItem,Start date,End date,Detected in Release | "
                        + "text,F,X,1.0 | release=Detected in Release",
                "序号,发现日期,发现人,状态 | N,F,P,S | reporter=发现人",
                "起票日,内容,完了日 | F,text,X | resolved=完了日",
                "Nummer,Beschreibung,Gemeldet am,Behoben am | N,text,F,X | created=Gemeldet am",
                "Issue key,Status,Resolution,Created,Resolved | N,S,Unresolved,F, | status=Status"
            })
    void rolesAreWorkedOutFromWordsAndValuesAndSaid(String header, String pattern, String said) {
        Cli.Result result = read(header, pattern, "dd-MMM-yyyy");

        assertThat(result.json().path("bugs")).isEqualTo(Rig.json("{'found':12,'open':3}"));
        assertThat(result.err()).contains(said, "from 2025-01-06 to 2025-03-02");
    }

    @Test
    void onlyATieIsAskedAboutAndDailyCountsAreNoList() {
        read("Item,First seen,Seen again", "text,F,F", "yyyy-MM-dd")
                .refused(2, "First seen, Seen again", "--column created=");
        read("Item,First seen,Seen again", "text,F,F", "yyyy-MM-dd", "--column", "created=First seen")
                .succeeded();
        read("Date,Defects found,Note", "F,3,text", "yyyy-MM-dd").refused(2, "no header row");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yy/MM/dd", "yy-MM-dd", "yy.MM.dd HH:mm", "yy-MMM-dd"})
    void aShortYearInFrontIsAskedAboutAndOneBehindIsNot(String form) {
        String dates = form.replace("HH:mm", "'10:00'");
        read("Item,Created", "text,F", dates).refused(2, "may have the year first");

        assertThat(List.of(
                        read("Item,Created", "text,F", dates, "--date-order", "year-first"),
                        read(
                                "Item,Created",
                                "text,F",
                                dates.replace("yy", "#").replace("dd", "yy").replace("#", "dd"))))
                .allMatch(result -> result.json().path("asOf").asText().equals("2025-03-02"));
    }

    @Test
    void aDateInTheFutureDoesNotDateTheForecast() throws IOException {
        Path file = Files.writeString(
                folder.resolve("slip.csv"), "Item,Created\na,2025-01-06\nb,2095-01-07\nc,2025-01-08\n");
        JsonNode forecast = Cli.run("forecast", file, "--format", "json").json();

        assertThat(forecast.path("asOf").asText()).isEqualTo("2025-01-08");
        assertThat(forecast.path("warnings").toString()).contains("in the future, up to 2095-01-07");
        Cli.run("forecast", Files.writeString(file, "Item,Created\nb,2095-01-07\n"))
                .refused(2, "in the future");
    }
}
