package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.BadInputException;
import dev.bugcast.files.series.Layout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded damage to files of every kind. {@code mvn test -Dtest=FuzzTest -Dmutations=20000} is the long run. */
class FuzzTest {
    private static final List<String> SCRAPS = List.of(
            ",",
            ";",
            "\n",
            "\"",
            "<",
            ">",
            "</table>",
            "<tr>",
            "{",
            "]",
            "null",
            "-1",
            "1e999",
            "0",
            " ",
            "Total",
            "월",
            "$1",
            "\\",
            "99999999999999999999");

    @TempDir
    Path folder;

    @ParameterizedTest
    @Timeout(600)
    @ValueSource(
            strings = {
                Samples.XML,
                Samples.HTML,
                Samples.JSON,
                "FN,IF,FT\n1,3,3\n2,0,3\n3,4.5,7.5\n",
                "Hours\n1 3 8 1\n1 1 8 2\n2 0 8 1\n",
                "time,fault,indicator\n3,0,1\n0,2,0\n",
                "Failure-count data\nColumn1: Time Interval\nColumn2: Number of Failures\n1 4\n2 1\n",
                "release,time,bugs\na,1,2\na,2,3\nTotal,3,5\n",
                "#,Tracker,Status,Created,Closed\n1,Bug,Closed,13/3월/25 8:00 오전,Thu "
                        + "Mar 13 2025 09:00:00 GMT+0100 (CET)\n",
                "workbook"
            })
    void aDamagedFileIsReadOrRefusedWithItsName(String sample) {
        Random random = new Random(sample.hashCode());
        int refused = 0;
        int tries = Integer.getInteger("mutations", 250);
        for (int i = 0; i < tries; i++) {
            Path file = Samples.write(
                    folder,
                    sample.equals("workbook")
                            ? workbook(random)
                            : damaged(sample, random).getBytes(UTF_8));
            Layout layout = random.nextInt(4) == 0 ? Layout.values()[random.nextInt(4)] : null;
            try {
                InputFile.read(List.of(file), Samples.options(Samples.laidOutAs(layout)), false);
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining(file.toString());
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, tries);
    }

    private static byte[] workbook(Random random) {
        Map<String, String> parts = Samples.workbook("", "S", "Issue key,Created~OAR-1,@45729.25");
        parts.compute(
                List.copyOf(parts.keySet()).get(random.nextInt(parts.size())), (name, xml) -> damaged(xml, random));
        byte[] bytes = Samples.zip(parts);
        if (random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] ^= (byte) random.nextInt(256);
        }
        return bytes;
    }

    private static String damaged(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(damaged.length() + 1);
            damaged.replace(
                    at,
                    at + random.nextInt(random.nextInt(8) == 0 ? 200 : 4),
                    random.nextBoolean() ? SCRAPS.get(random.nextInt(SCRAPS.size())) : "");
        }
        return damaged.toString();
    }
}
