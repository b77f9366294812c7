package dev.bugcast.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hc.core5.http.NameValuePair;
import org.apache.hc.core5.net.WWWFormCodec;
import org.jspecify.annotations.Nullable;

/** Serves a {@link SandboxSite} over HTTP, on loopback only. */
public final class SandboxServer implements AutoCloseable {

    private static final String CLOUD_ID = "sandbox";
    private static final String GATEWAY_PATH = "/ex/jira/" + CLOUD_ID;
    private static final Pattern API = Pattern.compile("(?:" + GATEWAY_PATH + ")?(/rest/api/(2|3|latest))(/.*)");
    private static final Pattern MEDIA =
            Pattern.compile("/media/file/(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})/binary");
    private static final String BROWSE = "/browse/";
    private static final int LARGEST_REQUEST = 16 << 20;

    private final SandboxSite site;
    private final String contextPath;
    private final Logins logins;
    private final Routes routes = new Routes();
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

    /**
     * A further login, which acts as the same account.
     *
     * @param user the email that must come with the token; empty for a Bearer token
     * @param scopes empty for a token without scopes. One with scopes works only through the gateway, which a Cloud
     *     sandbox also plays
     */
    public record Login(String user, String token, boolean admin, Set<String> scopes) {}

    /** A null token lets any login in. Port 0 takes any free one. */
    public SandboxServer(SandboxSite site, int port, String contextPath, @Nullable String token) {
        this.site = site;
        this.contextPath = contextPath;
        this.logins = new Logins(site, token, new CopyOnWriteArrayList<>());
        SiteRoutes.addTo(routes, site.isCloud());
        SearchRoutes.addTo(routes, site.isCloud());
        IssueRoutes.addTo(routes, site.isCloud());
        CommentRoutes.addTo(routes);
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

    public void admit(Login login) {
        logins.others().add(login);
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
                    long id = UUID.fromString(media.group(1)).getLeastSignificantBits();
                    return new Reply(
                            200, Map.of("Content-Type", "image/png"), site.files.getOrDefault(id, new byte[0]));
                }
                if (site.isCloud() && path.equals("/_edge/tenant_info")) {
                    return Reply.json(200, Json.object().put("cloudId", CLOUD_ID), headers);
                }
                if (path.startsWith(BROWSE)) {
                    return new Reply(
                            200,
                            Map.of("Content-Type", "text/plain; charset=utf-8", "X-Content-Type-Options", "nosniff"),
                            site.ticket(path.substring(BROWSE.length()))
                                    .asText()
                                    .getBytes(UTF_8));
                }
                boolean gateway = path.startsWith(GATEWAY_PATH);
                Matcher api = API.matcher(path);
                if (!api.matches() || ((gateway || api.group(2).equals("3")) && !site.isCloud())) {
                    throw new Refusal(404, "The sandbox serves Jira's REST API only, and has nothing at " + path + ".");
                }
                Headers asked = exchange.getRequestHeaders();
                String authorization = requireNonNullElse(asked.getFirst("Authorization"), "");
                boolean admin =
                        logins.check(authorization, gateway, exchange.getRequestMethod(), api.group(3), headers);
                // Nobody has confirmed that Data Center honours this, so its stand-in does not.
                boolean english = site.isCloud()
                        && "true".equals(asked.getFirst("X-Force-Accept-Language"))
                        && "en".equals(asked.getFirst("Accept-Language"));
                Rendering render = new Rendering(site, url() + api.group(1), english ? Map.of() : site.translations);
                Routes.Answer answer = routes.answer(
                        exchange.getRequestMethod() + " " + api.group(3),
                        stars -> new Call(site, render, admin, stars, query(exchange.getRequestURI()), body));
                return answer.status() == 303
                        ? new Reply(
                                303, Map.of("Location", url() + answer.body().asText()), new byte[0])
                        : Reply.json(answer.status(), answer.body(), headers);
            } catch (Refusal e) {
                return Reply.json(e.status, e.body, headers);
            }
        }
    }

    private static Map<String, String> query(URI uri) {
        return WWWFormCodec.parse(requireNonNullElse(uri.getRawQuery(), ""), UTF_8).stream()
                .filter(pair -> pair.getValue() != null)
                .collect(Collectors.toMap(
                        NameValuePair::getName, NameValuePair::getValue, (one, other) -> one + "," + other));
    }
}
