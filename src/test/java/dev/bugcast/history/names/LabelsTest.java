package dev.bugcast.history.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ":bug: bug|true",
                "type: bug :bug:|true",
                "type bug|true",
                "Type: Defect|true",
                ":bug:|true",
                "debug|false",
                "not a bug|false",
                ":bug: feature|false"
            })
    void aLabelNamesABugInAnyUsualSpelling(String label, boolean bug) {
        assertThat(Labels.names(label, "Bug")).isEqualTo(bug);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "priority: low,severity: critical|critical",
                "minor,critical|critical",
                "P2,P0,P1|P0",
                "s3,priority: high|high",
                "s3|''"
            })
    void theMostSevereOfTheSurestScaleCountsInAnyOrder(String labels, String severity) {
        List<String> shuffled = new ArrayList<>(List.of(labels.split(",")));
        for (int turn = 0; turn < shuffled.size(); turn++) {
            Collections.rotate(shuffled, 1);
            assertThat(SeverityLabels.severityAmong(shuffled)).isEqualTo(severity);
        }
    }
}
