package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.Sleeper;
import dev.bugcast.config.Config;
import dev.bugcast.serve.Metrics;
import dev.bugcast.serve.Overview;
import dev.bugcast.serve.StatusServer;
import dev.bugcast.serve.Timetable;
import dev.bugcast.store.Database;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The service's pages on a rehearsal's store, with no schedule behind them. */
final class Pages implements AutoCloseable {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    final Database database;
    private final StatusServer server;

    Pages(Rehearsal rig) {
        Config config = Config.read(rig.config(), Map.of());
        database = Database.open(config.store(), Sleeper.REAL);
        List<String> keys = config.projects().stream().map(Config.Project::key).toList();
        Overview overview = new Overview(database, keys, new Timetable(config.schedule(), config.zone()), rig.clock);
        server = new StatusServer(
                new Config.Http("127.0.0.1", 0, null), overview, new Metrics(overview), new Reports(config, database));
    }

    String get(String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
                .build();
        return CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
    }

    /** By release. */
    Map<String, JsonNode> portfolio() {
        Map<String, JsonNode> rows = new HashMap<>();
        Json.parse(get("/portfolio.json"))
                .path("releases")
                .forEach(row -> rows.put(row.path("release").asText(), row));
        return rows;
    }

    @Override
    public void close() {
        server.stop();
    }
}
