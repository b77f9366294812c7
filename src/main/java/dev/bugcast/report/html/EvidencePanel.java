package dev.bugcast.report.html;

import dev.bugcast.Product;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.report.CheckLine;
import dev.bugcast.report.Checklist;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.Words;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** What the template reads for the part of a report that an auditor keeps. */
record EvidencePanel(ReleaseReport report) {

    record Setting(String name, String value) {}

    record Check(CheckLine line) {
        String chance() {
            return line.chance() == null ? "-" : Words.chance(line.chance());
        }
    }

    /** Every check, including those that the top of the report leaves out. */
    List<Check> checks() {
        return decision().stream()
                .flatMap(decision -> new Checklist(report.forecast(), decision).lines().stream())
                .map(Check::new)
                .toList();
    }

    List<OpenBugs.Accepted> accepted() {
        return decision()
                .map(Decision::openBugs)
                .or(() -> Optional.ofNullable(report.forecast().shipping().shippedWith()))
                .map(OpenBugs::accepted)
                .orElse(List.of());
    }

    Optional<Decision> decision() {
        return Optional.ofNullable(report.forecast().decision());
    }

    String bugcast() {
        return Product.VERSION;
    }

    String zone() {
        return report.project().rules().zone().normalized().equals(ZoneOffset.UTC)
                ? "UTC"
                : report.project().rules().zone().getId();
    }

    List<Setting> settings() {
        return SettingsJson.of(report.settings())
                .propertyStream()
                .map(entry -> new Setting(entry.getKey(), SettingsJson.inWords(entry.getKey(), entry.getValue())))
                .toList();
    }
}
