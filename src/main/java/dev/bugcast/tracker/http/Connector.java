package dev.bugcast.tracker.http;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.tracker.TrackerException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Makes single HTTP exchanges: through the proxy, with the site's certificates, bounded in time, size and number. */
final class Connector {
    /** The largest page that Bugcast asks for is 100 issues with their comments, usually under 5 MB. */
    private static final int LIMIT_MEGABYTES = 64;

    private static final int LIMIT = LIMIT_MEGABYTES << 20;
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

    private final TrackerConfig config;
    private final HttpClient client;
    private final Semaphore inFlight;

    Connector(TrackerConfig config) {
        this.config = config;
        this.inFlight = new Semaphore(config.parallelRequests());
        // Redirects are never followed: they lead to sign-on pages, and would carry the token there.
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
        URI proxy = config.proxy();
        if (proxy != null) {
            builder.proxy(ProxySelector.of(
                    new InetSocketAddress(proxy.getHost(), proxy.getPort() < 0 ? 80 : proxy.getPort())));
        }
        Path caFile = config.caFile();
        if (caFile != null) {
            builder.sslContext(trusting(caFile));
        }
        this.client = builder.build();
    }

    Response exchange(URI base, Request request, Map<String, String> headers) {
        String what = request + " at " + base;
        HttpRequest http = build(base, request, headers);
        try {
            inFlight.acquire();
        } catch (InterruptedException e) {
            throw OperationException.stopped(e);
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> pending = client.sendAsync(http, info -> {
            long announced = info.headers().firstValueAsLong("Content-Length").orElse(0);
            // Refusing here already would leave the connection open.
            return HttpResponse.BodySubscribers.ofByteArrayConsumer(part -> {
                part.ifPresent(body::writeBytes);
                requireWithinLimit(Math.max(announced, body.size()));
            });
        });
        try {
            // The client's own time-out ends with the headers, and a body can stall too.
            HttpResponse<Void> response = pending.get(config.timeout().toMillis(), TimeUnit.MILLISECONDS);
            return new Response(
                    response.statusCode(), response.headers(), unzipped(body.toByteArray(), response.headers()));
        } catch (TimeoutException e) {
            throw TransientFault.unclear(
                    what + " got no answer within " + config.timeout().toSeconds() + " s.");
        } catch (ExecutionException | IOException | TooLarge e) {
            throw explain(what, base, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OperationException("The run was stopped. It was waiting for an answer to " + what + ".", e);
        } finally {
            pending.cancel(true);
            inFlight.release();
        }
    }

    private HttpRequest build(URI base, Request request, Map<String, String> headers) {
        byte[] body = request.body();
        HttpRequest.Builder http = HttpRequest.newBuilder(URI.create(base + request.path()))
                .method(request.method(), body.length == 0 ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(body))
                .header("Content-Type", request.contentType())
                .header("Accept", "application/json")
                .header("Accept-Encoding", "gzip")
                .header("User-Agent", "Bugcast");
        headers.forEach((name, value) -> {
            if (!value.matches("[ -~]+")) {
                throw new BadInputException("The token holds a character that no token has. Copy it again.");
            }
            http.setHeader(name, value);
        });
        request.headers().forEach(http::setHeader);
        URI proxy = config.proxy();
        if (proxy != null && proxy.getUserInfo() != null) {
            http.header("Proxy-Authorization", Request.basic(proxy.getUserInfo()));
        }
        return http.build();
    }

    private static byte[] unzipped(byte[] body, HttpHeaders headers) throws IOException {
        if (body.length == 0
                || !headers.firstValue("Content-Encoding").orElse("").equalsIgnoreCase("gzip")) {
            return body;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body))) {
            byte[] plain = in.readNBytes(LIMIT + 1);
            requireWithinLimit(plain.length);
            return plain;
        }
    }

    private static void requireWithinLimit(long bytes) {
        if (bytes > LIMIT) {
            throw new TooLarge();
        }
    }

    private static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private TrackerException explain(String what, URI base, Exception e) {
        Predicate<Class<? extends Throwable>> causedBy = type -> ExceptionUtils.indexOfType(e, type) >= 0;
        String reason = requireNonNullElse(ExceptionUtils.getRootCause(e).getMessage(), "no reason given");
        String check = " Check " + key("url") + (config.proxy() == null ? "." : " and " + key("proxy") + ".");
        if (causedBy.test(TooLarge.class)) {
            return new TrackerException(what + " answered with more than the limit of " + LIMIT_MEGABYTES + " MB.");
        }
        if (causedBy.test(CertificateException.class)) {
            return new TrackerException("The certificate of " + base + " is not trusted (" + reason
                    + "). For a private authority, set " + key("caFile") + ".");
        }
        if (causedBy.test(UnresolvedAddressException.class) || causedBy.test(UnknownHostException.class)) {
            return TransientFault.unreachable(base + " cannot be reached: the host name is unknown." + check);
        }
        if (causedBy.test(ConnectException.class) || causedBy.test(HttpConnectTimeoutException.class)) {
            return TransientFault.unreachable(base + " cannot be reached: nothing accepts a connection there." + check);
        }
        if (causedBy.test(SSLHandshakeException.class)
                || (causedBy.test(SSLException.class) && reason.contains("plaintext"))) {
            return TransientFault.unreachable(
                    "No secure connection could be made to " + base + " (" + reason + ")." + check);
        }
        return TransientFault.unclear(what + " was cut off (" + reason + ").");
    }

    /** Adds to the usual authorities, which a vendor's own hosts still need. */
    private SSLContext trusting(Path caFile) {
        try (InputStream in = Files.newInputStream(caFile)) {
            List<Certificate> certificates =
                    new ArrayList<>(CertificateFactory.getInstance("X.509").generateCertificates(in));
            if (certificates.isEmpty()) {
                throw new CertificateException("it holds no certificate");
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            certificates.addAll(List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers()));
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : certificates) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            factory.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, factory.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new BadInputException(
                    key("caFile") + " " + caFile + " cannot be read as PEM certificates: "
                            + (e instanceof NoSuchFileException ? "it does not exist" : e.getMessage()),
                    e);
        }
    }

    private String key(String name) {
        return config.kind().section() + "." + name;
    }
}
