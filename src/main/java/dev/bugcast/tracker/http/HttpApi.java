package dev.bugcast.tracker.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.tracker.Tracker;
import java.net.URI;
import java.time.Instant;
import java.util.Optional;

/** One site's REST API, for a tracker that has one address and does not tell its time. */
public abstract class HttpApi<C extends TrackerConfig> {
    private final C config;
    private final Environment environment;
    private final Transport transport;

    protected HttpApi(C config, URI base, Protocol protocol, Environment environment) {
        Transport.warnIfUnprotected(config.url());
        this.config = config;
        this.environment = environment;
        this.transport = new Transport(config, base, protocol, environment);
    }

    public C config() {
        return config;
    }

    public Environment environment() {
        return environment;
    }

    public Transport transport() {
        return transport;
    }

    public Instant now() {
        return environment.clock().instant();
    }

    public JsonNode get(String path) {
        return transport.send(Request.get(path));
    }

    /** Empty where the tracker answers with 404, or with another of these statuses. */
    public Optional<JsonNode> find(String path, Integer... absent) {
        return transport.find(Request.get(path), absent);
    }

    /** What a tracker with such an API answers without a request. */
    public interface Served extends Tracker {
        HttpApi<?> api();

        @Override
        default TrackerConfig config() {
            return api().config();
        }

        @Override
        default Instant now() {
            return api().now();
        }

        @Override
        default int writes() {
            return api().transport().writes();
        }
    }
}
