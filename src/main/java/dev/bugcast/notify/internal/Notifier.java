package dev.bugcast.notify.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import dev.bugcast.Digest;
import dev.bugcast.Environment;
import dev.bugcast.Spelling;
import dev.bugcast.config.Config;
import dev.bugcast.config.Hook;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.publish.internal.ForecastWriter;
import dev.bugcast.report.Story;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.internal.Checkup;
import dev.bugcast.tracker.internal.http.SecretAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends one project's news to its hooks. A piece of news is a new comment on a forecast issue. The store records, for each hook,
 * the last comment that it has taken, so a restart or another node repeats nothing, and one that was down gets the latest later.
 */
public final class Notifier {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);

    /** Slack takes one message a second. */
    private static final Duration BETWEEN_MESSAGES = Duration.ofSeconds(1);

    private final Config.Project project;
    private final TrackerConfig tracker;
    private final Environment environment;
    private final Set<Hook> used = new HashSet<>();
    private final Set<Hook> down = new HashSet<>();
    private @Nullable SecretAddress client;

    public Notifier(Config.Project project, TrackerConfig tracker, Environment environment) {
        this.project = project;
        this.tracker = tracker;
        this.environment = environment;
    }

    /** Call this while the project is locked. A hook's failure is only logged. */
    public void tell(Story story, ForecastWriter.Outcome published, Notes notes) {
        for (Hook hook : project.hooks()) {
            String note = "notified:" + Digest.of(hook.url().value() + hook.format()) + ":" + published.issueKey();
            JsonNode taken = notes.get(note);
            // With no record, as after a lost store, only a comment that this very run posted is news.
            int last = taken.asInt(published.comment() - (published.news() ? 1 : 0));
            if (taken.isMissingNode()) {
                notes.put(note, IntNode.valueOf(last));
            }
            if (last != published.comment() && !down.contains(hook)) {
                send(hook, News.of(published.page() + "#" + published.comment(), story, published.page()))
                        .ifPresentOrElse(
                                fault -> {
                                    down.add(hook);
                                    LOG.warn(
                                            "{}: {} was not told the news, since {}. The next run tries again.",
                                            project.key(),
                                            name(hook),
                                            fault);
                                },
                                () -> notes.put(note, IntNode.valueOf(published.comment())));
            }
        }
    }

    /** Sends each hook a trial message. */
    public void tryOut(Checkup checkup) {
        String subject = project.key() + " notify";
        if (project.hooks().isEmpty()) {
            checkup.warning(subject, "There is no hook to try. Add notify to the config file.");
        }
        project.hooks()
                .forEach(hook -> send(hook, News.trial(project.key(), tracker.url()))
                        .ifPresentOrElse(
                                fault -> checkup.problem(
                                        subject,
                                        StringUtils.capitalize(name(hook)) + " did not take a trial message, since "
                                                + fault + ". Check its url and format."),
                                () -> checkup.ok(
                                        subject,
                                        StringUtils.capitalize(name(hook))
                                                + " took a trial message. See that it arrived.")));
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
