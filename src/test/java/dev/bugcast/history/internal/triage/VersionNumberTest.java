package dev.bugcast.history.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionNumberTest {
    @ParameterizedTest
    @CsvSource({
        "2.4.1, true", "Release 2.4.12, true", "2.4 SP1, true", "2.4-hotfix-2, true", "2.4.1-rc1, true",
                "2026.1.2, true",
        "2.4, false", "2.4.0, false", "2.4-rc1, false", "2.4 Beta 2, false", "2.4.RC1, false", "2.4-preview3, false",
        "2026.03.15, false", "2026-03-15, false", "2012 Sprint 15 API 2, false", "Aurora, false"
    })
    void onlyAPatchIsAPatch(String name, boolean patch) {
        assertThat(VersionNumber.of(name).isPatch()).isEqualTo(patch);
    }

    @Test
    void previewsComeBeforeTheirVersion() {
        List<VersionNumber> rising = Stream.of(
                        "2.3.9",
                        "2.4-alpha",
                        "2.4 Beta 2",
                        "2.4-beta10",
                        "2.4-rc1",
                        "2.4.0-RC2",
                        "2.4",
                        "2.4 SP1",
                        "2.10")
                .map(VersionNumber::of)
                .toList();

        for (int i = 0; i < rising.size(); i++) {
            for (int j = 0; j < rising.size(); j++) {
                assertThat(rising.get(i).isAbove(rising.get(j))).isEqualTo(i > j);
            }
        }
    }
}
