package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.history.Version;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** A project in the sandbox. The site's lock guards it. */
final class SandboxProject {
    final long id;
    final String key;
    final Map<String, Version> versions = new LinkedHashMap<>();
    final Map<String, JsonNode> properties = new TreeMap<>();
    long lastNumber;
    boolean teamManaged;

    SandboxProject(long id, String key) {
        this.id = id;
        this.key = key;
    }

    String nextKey() {
        return key + "-" + ++lastNumber;
    }
}
