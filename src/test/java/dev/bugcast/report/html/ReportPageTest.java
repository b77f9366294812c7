package dev.bugcast.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bugcast.Fixtures;
import dev.bugcast.Rig;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.OutputFile;
import dev.bugcast.sandbox.SimulatedRelease;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report in a real browser. Skipped where there is no {@code chromium} on the path. */
class ReportPageTest {
    @Test
    void fitsAPhonePrintsItsFoldsShowsItsChartsAndTakesNoMarkupFromARelease(@TempDir Path folder) throws Exception {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(dir -> Path.of(dir, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "chromium is not on the path");
        String name = "3.4 <b id=x>bold";
        ProjectHistory history = new ProjectHistory(
                "A",
                SimulatedRelease.of(name, Rig.TODAY.minusDays(80), 200, 0.005, 4)
                        .bugs("A", 1, 81, 1),
                List.of());
        ProjectView view = new ProjectView(history, Fixtures.BY_VERSIONS, Rig.TODAY);
        OutputFile.write(
                folder.resolve("report.html"),
                HtmlReport.of(
                        List.of(Fixtures.report(Forecaster.forecast(view, name, ForecastOptions.DEFAULT), view))));
        OutputFile.write(folder.resolve("phone.html"), """
                <iframe width="360" src="report.html" onload="
                  const page = contentDocument, root = page.documentElement;
                  const styles = page.querySelector('style');
                  const hidden = () => [...page.querySelectorAll('td, dd')].some(cell => !cell.checkVisibility());
                  const foldedOnScreen = hidden();
                  const widthOnScreen = root.scrollWidth;
                  styles.textContent = styles.textContent.replace('@media print', '@media all');
                  document.title = JSON.stringify([foldedOnScreen, hidden(), \
                page.querySelector('table:not(:has(thead))'),
                    widthOnScreen > root.clientWidth, page.getElementById('x'),
                    [...page.images].filter(image => image.naturalWidth).length, \
                page.querySelector('h1').textContent.includes('id=x')]);
                "></iframe>""");
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--user-data-dir=" + folder.resolve("profile"),
                folder.resolve("phone.html").toUri().toString()));
        command.addAll(List.of(("--headless --disable-gpu --disable-quic --no-first-run "
                        + "--disable-background-networking --disable-component-update --disable-sync "
                        + "--allow-file-access-from-files --dump-dom")
                .split(" ")));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }

        Process browser = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();

        assertThat(new String(browser.getInputStream().readAllBytes(), UTF_8))
                .contains("<title>[true,false,null,false,null,5,true]</title>");
        browser.waitFor();
    }
}
