package dev.bugcast.publish.chat;

import com.fasterxml.jackson.databind.node.IntNode;
import dev.bugcast.Digest;
import dev.bugcast.Environment;
import dev.bugcast.Spelling;
import dev.bugcast.config.Config;
import dev.bugcast.config.Hook;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.publish.ForecastWriter.Outcome;
import dev.bugcast.publish.Posted;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.Checkup;
import dev.bugcast.tracker.http.SecretAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends one project's news to its hooks. A piece of news is a new comment on a forecast issue. The issue records which
 * hooks have yet to take it, so one that was down gets it later. The store records what each has taken, in case the
 * issue cannot be written to.
 */
public final class Notifier {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);

    /** Slack takes one message a second. */
    private static final Duration BETWEEN_MESSAGES = Duration.ofSeconds(1);

    private final Config.Project project;
    private final TrackerConfig tracker;
    private final Environment environment;
    private final Set<Hook> used = new HashSet<>();

    private @Nullable SecretAddress client;

    public Notifier(Config.Project project, TrackerConfig tracker, Environment environment) {
        this.project = project;
        this.tracker = tracker;
        this.environment = environment;
    }

    /** The project's hooks, each as a digest that tells nothing of its address. */
    public List<String> hooks() {
        return project.hooks().stream().map(Notifier::digest).toList();
    }

    private static String digest(Hook hook) {
        return Digest.of(hook.url().value() + hook.format());
    }

    /**
     * Sends pending news, and returns the digests of the hooks that have received it, by issue key. A hook's failure is
     * only logged. The caller must hold the project's lock.
     */
    public Map<String, Set<String>> tell(List<Outcome> published, Notes notes) {
        return tell(published, News::of, notes);
    }

    /** Sends a withdrawal, and returns the digests of the hooks that have received it. */
    public Set<String> tell(Posted.Withdrawal withdrawal, Notes notes) {
        return tell(List.of(withdrawal), alone -> News.of(withdrawal), notes)
                .getOrDefault(withdrawal.issueKey(), Set.of());
    }

    private <T extends Posted> Map<String, Set<String>> tell(
            List<T> published, Function<List<T>, News> message, Notes notes) {
        Map<String, Set<String>> told = new HashMap<>();
        for (Hook hook : project.hooks()) {
            Function<T, String> note = outcome -> "notified:" + digest(hook) + ":" + outcome.issueKey();
            Predicate<T> isTaken = outcome -> notes.get(note.apply(outcome)).asInt() == outcome.comment();
            List<T> owed = published.stream()
                    .filter(outcome -> outcome.news().untold().contains(digest(hook)))
                    .toList();
            for (List<T> together :
                    News.grouped(owed.stream().filter(isTaken.negate()).toList())) {
                Optional<String> fault = send(hook, message.apply(together));
                if (fault.isPresent()) {
                    LOG.warn(
                            "{}: {} was not told the news, since {}. The next run tries again.",
                            project.key(),
                            name(hook),
                            fault.get());
                    break;
                }
                together.forEach(outcome -> notes.put(note.apply(outcome), IntNode.valueOf(outcome.comment())));
            }
            owed.stream()
                    .filter(isTaken)
                    .forEach(outcome -> told.computeIfAbsent(outcome.issueKey(), unused -> new HashSet<>())
                            .add(digest(hook)));
        }
        return told;
    }

    /** Sends each hook a test message. */
    public void tryOut(Checkup checkup) {
        String subject = project.key() + " notify";
        if (project.hooks().isEmpty()) {
            checkup.warning(subject, "There is no hook to try. Add notify to the config file.");
        }
        for (Hook hook : project.hooks()) {
            String name = StringUtils.capitalize(name(hook));
            Optional<String> fault = send(hook, News.test(project.key(), tracker.url()))
                    .map(why -> name + " did not take a test message, since " + why + ". Check its url and format.");
            fault.ifPresentOrElse(
                    text -> checkup.problem(subject, text),
                    () -> checkup.ok(subject, name + " took a test message. See that it arrived."));
        }
    }

    private Optional<String> send(Hook hook, News news) {
        if (!used.add(hook)) {
            environment.sleeper().sleep(BETWEEN_MESSAGES);
        }
        if (client == null) {
            client = new SecretAddress(tracker, environment);
        }
        return client.post(hook.url(), Payloads.of(news, hook.format()));
    }

    private String name(Hook hook) {
        return "hook " + (project.hooks().indexOf(hook) + 1) + " (" + Spelling.word(hook.format()) + ")";
    }
}
