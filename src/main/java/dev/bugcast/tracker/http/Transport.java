package dev.bugcast.tracker.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.Environment;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.tracker.TrackerException;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every request to a tracker passes through here: logged in, checked, and tried again where that is safe. */
public final class Transport {
    private static final Logger LOG = LoggerFactory.getLogger(Transport.class);

    private final TrackerKind kind;
    private final URI base;
    private final Protocol protocol;
    private final Clock clock;
    private final Connector connector;
    private final Retries retries;
    private final AtomicInteger writes = new AtomicInteger();

    /** Once the login is refused nothing more is sent, since a few more tries could lock the account. */
    private volatile @Nullable TrackerException refusal;

    /** An answer with its body read; a missing node where it has none. */
    public record Reply(Response answer, JsonNode json) {}

    public Transport(TrackerConfig config, URI base, Protocol protocol, Environment environment) {
        this.kind = config.kind();
        this.base = base;
        this.protocol = protocol;
        this.clock = environment.clock();
        this.connector = new Connector(config);
        this.retries = new Retries(environment, protocol.patience());
    }

    public static void warnIfUnprotected(URI url) {
        if (url.getScheme().equals("http") && !url.getHost().matches("localhost|127\\.[\\d.]+|\\[::1]")) {
            LOG.warn("{} is not https, so the token travels unprotected.", url);
        }
    }

    public JsonNode send(Request request) {
        return handle(request, answer -> json(answer, request));
    }

    /** The body of an answer with an {@code expected} status is not read, and nothing is thrown for it. */
    public Reply reply(Request request, IntPredicate expected) {
        return handle(
                request,
                answer -> new Reply(
                        answer, expected.test(answer.status()) ? MissingNode.getInstance() : json(answer, request)));
    }

    /** Empty where the tracker says that there is no such thing, by 404 or by another of these statuses. */
    public Optional<JsonNode> find(Request request, Integer... absent) {
        IntPredicate isAbsent = status -> status == 404 || List.of(absent).contains(status);
        Reply reply = reply(request, isAbsent);
        return isAbsent.test(reply.answer().status()) ? Optional.empty() : Optional.of(reply.json());
    }

    /** For an answer that need not be JSON, or a success. A {@link TransientFault} from {@code read} is tried again. */
    public <T> T handle(Request request, Function<Response, T> read) {
        return retries.run(request, () -> read.apply(exchange(request)));
    }

    /** The body of a successful answer. Any other throws. */
    public JsonNode json(Response answer, Request request) {
        return ResponseChecks.json(answer, request, request + " at " + base, protocol, kind);
    }

    public int writes() {
        return writes.get();
    }

    private Response exchange(Request request) {
        TrackerException earlier = refusal;
        if (earlier != null) {
            throw earlier;
        }
        try {
            Response answer = connector.exchange(base, request, protocol.headers(request));
            protocol.check(answer, request);
            ResponseChecks.checkPassing(answer, request + " at " + base, clock.instant());
            if (request.isWrite() && answer.status() < 300) {
                writes.incrementAndGet();
            }
            return answer;
        } catch (TrackerException e) {
            if (e.isRefusedLogin()) {
                refusal = e;
            }
            throw e;
        }
    }
}
