package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.report.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private static final String COUNTS =
            "T,FC,E,=F,Note\n1,9,1,6,calm\n2,14,3,2,\n3,6,1,7,\n4,11,4,3,\n5,3,1,5,\n6,7,4,9,\n7,2,2,"
                    + "1,\n8,4,5,4,\n9,0,1,8,\n10,1,2,2,\n11,1,3,6,\n12,0,2,3,\n";

    @TempDir
    Path folder;

    private Path file(String text) {
        OutputFile.write(folder.resolve("counts.csv"), text);
        return folder.resolve("counts.csv");
    }

    @Test
    void aFilesCovariatesAreRankedBySubsetUnlessSomeAreChosen() {
        JsonNode subsets = Cli.run("fit", file(COUNTS), "--model", "cox-geometric,weibull", "--format", "json")
                .json()
                .path("models");
        JsonNode chosen = Cli.run(
                        "fit",
                        file(COUNTS),
                        "--model",
                        "cox-geometric",
                        "--covariates",
                        "e",
                        "--budget",
                        "4",
                        "--format",
                        "json")
                .json();

        assertThat(subsets.findValues("covariates"))
                .map(JsonNode::toString)
                .startsWith("[\"E\"]")
                .containsExactlyInAnyOrder("[]", "[\"E\"]", "[\"=F\"]", "[\"E\",\"=F\"]");
        assertThat(subsets.findValues("aic")).map(JsonNode::asDouble).hasSize(5).isSorted();
        assertThat(chosen.path("models")).containsExactly(subsets.path(0));
        assertThat(chosen.at("/budget/allocation/E").asDouble()).isEqualTo(4);
    }

    @Test
    void theReportHoldsEveryChartAndTheRankingKeepsNumbersAndText() throws IOException {
        Path page = folder.resolve("fits.html");
        Path ranking = folder.resolve("ranking.csv");

        Cli.Result result = Cli.run(
                        "fit",
                        file(COUNTS.replace("=F", "=<i>")),
                        "--model",
                        "cox-geometric,ohba,2d-erlang",
                        "--target-rate",
                        "10",
                        "--budget",
                        "50",
                        "--report",
                        page,
                        "--ranking",
                        ranking)
                .succeeded();

        assertThat(result.out()).contains("per unit: accept", "Kolmogorov", "the model is guessing");
        Document report = Jsoup.parse(page.toFile());
        assertThat(report.select("img").eachAttr("src"))
                .hasSize(7)
                .allMatch(source -> source.startsWith("data:image/png"));
        assertThat(report.select("i, script, link")).isEmpty();
        List<CSVRecord> rows = CSVParser.parse(
                        Files.readString(ranking),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
        assertThat(rows).extracting(row -> row.get("covariates")).contains("E", "'=<i>");
        assertThat(Double.parseDouble(rows.get(0).get("logLikelihood"))).isNegative();
        assertThat(rows.get(5).get("notes")).contains("needs both");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--covariates G|There is no covariate",
                "--covariates Broken|line 3: Broken \"x\" is not a number",
                "--covariates E --model weibull|need a model that uses them",
                "--model cox-geometrik|cox-geometric",
                "--budget 0 --model cox-s|--budget",
                "--consumer-risk 0.2|need --target-rate",
                "--target-rate 1 --supplier-risk 10|under 0.5",
                "--target-rate 1 --consumer-risk 0|under 0.5",
                "--covariates Twice|Several columns are headed",
                "--report fits.txt|.html",
                "--ranking FILE|would overwrite"
            })
    void aMistakeIsNamed(String flags, String words) {
        Path file =
                file("T,FC,E,Broken,Twice,twice\n1,9,1,6,1,2\n2,14,3,x,2,3\n3,6,1,7,3,1\n4,11,4,3,1,5\n5,3,1,5,2,2\n");

        Cli.run(Stream.concat(
                                Stream.of("fit", file),
                                Stream.of(flags.replace("FILE", file.toString()).split(" ")))
                        .toArray())
                .refused(2, words);
    }

    @ParameterizedTest
    @CsvSource({"31 59 90 120 151, false", "101 102 103 104 105, false", "1 2 10 11 12, true"})
    void aCoxModelSaysWhenTheIntervalsAreUneven(String times, boolean uneven) {
        Path file = file("T,FC,E\n%s,9,1\n%s,14,3\n%s,6,1\n%s,11,4\n%s,3,1\n".formatted((Object[]) times.split(" ")));

        assertThat(Cli.run("fit", file, "--model", "cox-geometric", "--covariates", "E")
                        .succeeded()
                        .out()
                        .contains("differ in length"))
                .isEqualTo(uneven);
    }
}
