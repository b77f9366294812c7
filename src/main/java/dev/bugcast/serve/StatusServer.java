package dev.bugcast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.Secret;
import dev.bugcast.config.Config;
import dev.bugcast.report.html.HtmlReport;
import dev.bugcast.run.Reports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.apache.hc.core5.http.NameValuePair;
import org.apache.hc.core5.net.WWWFormCodec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's read-only pages: the portfolio, the reports, {@code /healthz} and {@code /metrics}. */
public final class StatusServer {
    private static final Logger LOG = LoggerFactory.getLogger(StatusServer.class);
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String HTML = "text/html; charset=utf-8";
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127\\.\\d+\\.\\d+\\.\\d+|\\[::1])(:\\d+)?");

    private final Config.Http config;
    private final Overview overview;
    private final Metrics metrics;
    private final Reports reports;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private record Page(int status, String type, String body) {}

    public StatusServer(Config.Http config, Overview overview, Metrics metrics, Reports reports) {
        this.reports = reports;
        this.config = config;
        this.overview = overview;
        this.metrics = metrics;
        try {
            server = HttpServer.create(address(config), 0);
        } catch (IOException e) {
            throw new OperationException(
                    "Bugcast cannot listen on " + config.host() + ":" + config.port() + " (" + e.getMessage()
                            + "). Set http.port, or --port.",
                    e);
        }
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
        // The first look reads every project, which no visitor should have to wait for.
        threads.execute(this::warmUp);
    }

    /** Refuses to show the reports to a network without a token. */
    static InetSocketAddress address(Config.Http config) {
        InetSocketAddress address = new InetSocketAddress(config.host(), config.port());
        if (address.isUnresolved()) {
            throw new BadInputException("http.host \"" + config.host() + "\" is not an address of this machine.");
        }
        if (config.token() == null && !address.getAddress().isLoopbackAddress()) {
            throw new BadInputException("Listening on " + config.host()
                    + " would show the reports to the network, so it needs http.token in the config.");
        }
        return address;
    }

    private void warmUp() {
        try {
            overview.portfolio().html();
        } catch (OperationException e) {
            LOG.debug("The first visitor will hear of it.", e);
        }
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public void stop() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Page page = guarded(exchange);
            byte[] body = page.body().getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", page.type());
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(page.status(), head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Page guarded(HttpExchange exchange) {
        Secret token = config.token();
        // Guards against DNS rebinding: a web page can point its own name at 127.0.0.1, but the Host header shows it.
        if (token == null
                && !LOOPBACK_HOST
                        .matcher(requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "localhost"))
                        .matches()) {
            return new Page(403, TEXT, "Without http.token, Bugcast answers only to localhost.\n");
        }
        if (token != null
                && !MessageDigest.isEqual(
                        offeredToken(exchange).getBytes(UTF_8), token.value().getBytes(UTF_8))) {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"Bugcast\"");
            return new Page(401, TEXT, "Send http.token as a Bearer token, or as the password with any user name.\n");
        }
        if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
            return new Page(405, TEXT, "These pages can only be read.\n");
        }
        try {
            return route(exchange.getRequestURI());
        } catch (OperationException | BadInputException e) {
            return new Page(503, TEXT, e.getMessage() + "\n");
        }
    }

    private static String offeredToken(HttpExchange exchange) {
        String[] header = requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "")
                .split(" ", 2);
        if (header.length < 2 || !header[0].equalsIgnoreCase("Basic")) {
            return header.length == 2 && header[0].equalsIgnoreCase("Bearer") ? header[1] : "";
        }
        try {
            return new String(Base64.getDecoder().decode(header[1]), UTF_8).replaceFirst("^[^:]*:", "");
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }

    private Page route(URI uri) {
        String path = requireNonNullElse(uri.getPath(), "");
        return switch (path) {
            case "/" -> new Page(200, HTML, overview.portfolio().html());
            case "/portfolio.json" ->
                new Page(200, "application/json", overview.portfolio().json());
            case "/metrics" -> new Page(200, "text/plain; version=0.0.4; charset=utf-8", metrics.scrape());
            case "/healthz" -> {
                ObjectNode json = overview.healthAsJson();
                yield new Page(
                        json.path("status").asText().equals("ok") ? 200 : 503,
                        "application/json",
                        Json.write(json) + "\n");
            }
            default ->
                report(path, requireNonNullElse(uri.getRawQuery(), ""))
                        .map(html -> new Page(200, HTML, html))
                        .orElse(new Page(404, TEXT, "There is no such page. The index is at /.\n"));
        };
    }

    private Optional<String> report(String path, String query) {
        String release = WWWFormCodec.parse(query, UTF_8).stream()
                .filter(pair -> pair.getName().equals("release") && pair.getValue() != null)
                .map(NameValuePair::getValue)
                .findFirst()
                .orElse("");
        return overview.keys().stream()
                .filter(key -> path.equals("/reports/" + key))
                .findFirst()
                .flatMap(key -> reports.html(key, release)
                        .map(html -> HtmlReport.withLinks(html, overview.issueUrl(key, release)))
                        .map(html -> overview.warning(key)
                                .map(text -> HtmlReport.withWarning(html, text))
                                .orElse(html)));
    }
}
