package dev.bugcast.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves a {@link SandboxSite} over HTTP, on loopback only. */
public final class SandboxServer implements AutoCloseable {
    private static final List<Route> ROUTES = Stream.of(
                    SiteRoutes.ALL, SearchRoutes.ALL, IssueRoutes.ALL, CommentRoutes.ALL)
            .flatMap(List::stream)
            .toList();
    private static final Pattern API = Pattern.compile("(/rest/api/(2|3|latest))(/.*)");
    private static final Pattern MEDIA =
            Pattern.compile("/media/file/(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})/binary");
    private static final int LARGEST_REQUEST = 16 << 20;

    private final SandboxSite site;
    private final String contextPath;
    private final @Nullable String token;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile Interceptor interceptor = (request, answer) -> answer.get();

    /** An answer. Status 0 drops the connection instead. */
    @SuppressWarnings("ArrayRecordComponent") // The body is never changed or compared.
    public record Reply(int status, Map<String, String> headers, byte[] body) {
        public static final Reply LOST = new Reply(0, Map.of(), new byte[0]);

        public static Reply json(int status, JsonNode body, Map<String, String> headers) {
            Map<String, String> all = new HashMap<>(headers);
            all.put("Content-Type", "application/json;charset=UTF-8");
            return new Reply(
                    status,
                    all,
                    body.isMissingNode() ? new byte[0] : Json.write(body).getBytes(UTF_8));
        }
    }

    /** Stands between the network and the site, to watch or to go wrong. */
    public interface Interceptor {
        /** The request is "METHOD /path?query". The site acts on it only if {@code answer} is called. */
        Reply handle(String request, Supplier<Reply> answer);
    }

    /** A null token lets any login in. Port 0 takes any free one. */
    public SandboxServer(SandboxSite site, int port, String contextPath, @Nullable String token) {
        this.site = site;
        this.contextPath = contextPath;
        this.token = token;
        // Without this, each small answer waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (IOException e) {
            throw new OperationException(
                    "The sandbox cannot listen on port " + port + " (" + e.getMessage()
                            + "). Choose another with --port.",
                    e);
        }
        server.createContext(contextPath + "/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + contextPath);
    }

    public void intercept(Interceptor next) {
        interceptor = next;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = exchange.getRequestBody().readNBytes(LARGEST_REQUEST);
            Reply reply = interceptor.handle(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI(), () -> answer(exchange, body));
            if (reply.status() != 0) {
                reply.headers().forEach(exchange.getResponseHeaders()::set);
                exchange.sendResponseHeaders(reply.status(), reply.body().length == 0 ? -1 : reply.body().length);
                exchange.getResponseBody().write(reply.body());
            }
        }
    }

    private Reply answer(HttpExchange exchange, byte[] body) {
        String path = exchange.getRequestURI().getPath().substring(contextPath.length());
        Matcher media = MEDIA.matcher(path);
        Map<String, String> headers = new HashMap<>();
        synchronized (site) {
            try {
                if (media.matches()) {
                    return new Reply(
                            200,
                            Map.of("Content-Type", "image/png"),
                            site.files.getOrDefault(
                                    UUID.fromString(media.group(1)).getLeastSignificantBits(), new byte[0]));
                }
                Matcher api = API.matcher(path);
                if (!api.matches() || (api.group(2).equals("3") && !site.isCloud())) {
                    throw new Refusal(404, "The sandbox serves Jira's REST API only, and has nothing at " + path + ".");
                }
                checkLogin(exchange, api.group(3), headers);
                return route(exchange, new Rendering(site, url() + api.group(1)), api.group(3), body, headers);
            } catch (Refusal e) {
                return Reply.json(e.status, e.body, headers);
            }
        }
    }

    /** With a bad token, Cloud still answers a search, as it would for anyone, and only a header says so. */
    private void checkLogin(HttpExchange exchange, String resource, Map<String, String> headers) {
        String offered = requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "");
        boolean known = !offered.isEmpty() && (token == null || token.equals(secretOf(offered)));
        boolean dead = site.has(Quirk.DEAD_TOKEN);
        if (!site.isCloud()) {
            headers.put("X-AUSERNAME", known && !dead ? SandboxSite.ACCOUNT.userName() : "anonymous");
        } else if (!offered.isEmpty() && (dead || !known)) {
            headers.put("X-Seraph-LoginReason", "AUTHENTICATED_FAILED");
        }
        if (!resource.equals("/serverInfo")
                && (!known || (dead && !resource.matches("/search.*|/issue/bulkfetch|/mypermissions")))) {
            throw new Refusal(401, "You are not logged in.");
        }
    }

    private static String secretOf(String authorization) {
        String credential = authorization.substring(authorization.indexOf(' ') + 1);
        return authorization.startsWith("Basic ")
                        && credential.matches("([A-Za-z\\d+/]{4})*([A-Za-z\\d+/]{2}==|[A-Za-z\\d+/]{3}=)?")
                ? new String(Base64.getDecoder().decode(credential), UTF_8).replaceFirst("^[^:]*:", "")
                : credential;
    }

    private Reply route(
            HttpExchange exchange, Rendering render, String resource, byte[] body, Map<String, String> headers) {
        for (Route route : ROUTES) {
            Matcher match = route.path().matcher(resource);
            if (route.method().equals(exchange.getRequestMethod())
                    && (route.only() == null || route.only() == site.flavor)
                    && match.matches()) {
                List<String> values = IntStream.rangeClosed(1, match.groupCount())
                        .mapToObj(match::group)
                        .toList();
                JsonNode result =
                        route.handler().apply(new Call(site, render, values, query(exchange.getRequestURI()), body));
                return route.status() == 303
                        ? new Reply(303, Map.of("Location", url() + result.asText()), new byte[0])
                        : Reply.json(route.status(), result, headers);
            }
        }
        throw new Refusal(404, "The sandbox has no operation " + exchange.getRequestMethod() + " " + resource + ".");
    }

    private static Map<String, String> query(URI uri) {
        return Stream.of(requireNonNullElse(uri.getRawQuery(), "").split("&"))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(
                        pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8), (one, other) -> one + "," + other));
    }
}
