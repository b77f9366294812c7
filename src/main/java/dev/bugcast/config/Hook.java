package dev.bugcast.config;

import dev.bugcast.Secret;
import dev.bugcast.Spelling;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An entry of the setting {@code notify}. Whoever has its address can post, so that is a secret. */
public record Hook(Secret url, Format format) {
    static final String SETTING = "notify";

    private static final int MOST = 10;

    /** The form of the message. */
    public enum Format {
        SLACK,
        TEAMS,
        JSON
    }

    /**
     * Without {@code variables}, as for a command that only reads the store, addresses are left as they are written.
     */
    static List<Hook> read(Value list, @Nullable Map<String, String> variables) {
        List<Value> items = list.items();
        if (items.size() == 1 && !items.get(0).isMap() && items.get(0).text().equals("none")) {
            return List.of();
        }
        if (items.size() > MOST) {
            throw list.error("may hold at most " + MOST + " hooks.");
        }
        return items.stream().map(item -> hook(item, variables)).distinct().toList();
    }

    /** No error quotes the address. */
    private static Hook hook(Value item, @Nullable Map<String, String> variables) {
        if (!item.isMap() || !Set.of("url", "format").containsAll(item.entries().keySet())) {
            throw item.error("must be a list such as [{url: \"${SLACK_HOOK}\", format: slack}].");
        }
        Value url = item.get("url");
        String address = variables == null ? url.text() : url.expanded(variables);
        if (variables != null && !isAddress(address)) {
            throw url.error("must be a whole address that starts with https:// or http://.");
        }
        Value format = item.get("format");
        return new Hook(
                new Secret(address),
                Stream.of(Format.values())
                        .filter(each -> Spelling.word(each).equalsIgnoreCase(format.text()))
                        .findFirst()
                        .orElseThrow(() -> format.error("must be slack, teams or json.")));
    }

    private static boolean isAddress(String text) {
        try {
            URI uri = new URI(text);
            return uri.getHost() != null && text.matches("(?i)https?://.*") && uri.getPort() <= 65_535;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
