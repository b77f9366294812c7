package dev.bugcast.bench;

import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.run.Reports;
import dev.bugcast.serve.Metrics;
import dev.bugcast.serve.Overview;
import dev.bugcast.serve.StatusServer;
import dev.bugcast.serve.Timetable;
import dev.bugcast.store.Database;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.StatUtils;

/** How long the service's pages take with very many projects in one SQLite store. */
final class PagesBenchmark {
    private static final int CALLS = 15;

    private PagesBenchmark() {}

    public static void main(String[] args) throws Exception {
        List<String> keys = IntStream.range(0, ScaleBenchmark.sizes(args, 10_000)[0])
                .mapToObj(i -> "P" + i)
                .toList();
        Path folder = Files.createTempDirectory("bugcast-pages");
        try (Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD)) {
            rig.forecast();
            Config config = Config.read(rig.config(), Map.of());
            Database database = Database.open(config.store(), Sleeper.REAL);
            copyTheShop(database, keys);
            Overview overview =
                    new Overview(database, keys, new Timetable(config.schedule(), config.zone()), rig.clock);
            StatusServer server = new StatusServer(
                    new Config.Http("127.0.0.1", 0, null),
                    overview,
                    new Metrics(overview),
                    new Reports(config, database));
            try {
                for (String page : List.of("/", "/healthz", "/metrics", "/portfolio.json")) {
                    measure(URI.create("http://127.0.0.1:" + server.port() + page));
                }
            } finally {
                server.stop();
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static void copyTheShop(Database database, List<String> keys) throws SQLException {
        try (Connection connection = database.connect();
                PreparedStatement notes = connection.prepareStatement(
                        "INSERT INTO note SELECT ?, name, content FROM note WHERE project = 'SHOP'");
                PreparedStatement reports =
                        connection.prepareStatement("INSERT INTO report SELECT ?, release_name, forecast, html "
                                + "FROM report WHERE project = 'SHOP'")) {
            connection.setAutoCommit(false);
            for (String key : keys) {
                for (PreparedStatement copy : List.of(notes, reports)) {
                    copy.setString(1, key);
                    copy.execute();
                }
            }
            connection.commit();
        }
    }

    private static void measure(URI page) throws IOException {
        double[] millis = new double[CALLS];
        int bytes = 0;
        for (int call = 0; call < CALLS; call++) {
            long start = System.nanoTime();
            bytes = IOUtils.toByteArray(page).length;
            millis[call] = (System.nanoTime() - start) / 1e6;
        }
        System.out.printf(
                Locale.ROOT,
                "%-16s first %5.0f ms, median %4.0f ms, %5d kB%n",
                page.getPath(),
                millis[0],
                StatUtils.percentile(millis, 50),
                bytes / 1000);
    }
}
