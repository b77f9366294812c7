package dev.bugcast.tracker;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Makes a description show a verdict, and replaces only Bugcast's own text. What people wrote around the line stays
 * where it is, and what they wrote inside it moves behind it.
 *
 * @param last the line as Bugcast last wrote it, by which people's words are told from its own; null where that is not
 *     known
 * @param goodFrom a line that agrees with {@code wanted} may stay if it is of this day or later; null where only the
 *     same will do
 */
public record VerdictEdit(
        VerdictLine wanted,
        @Nullable VerdictLine last,
        @Nullable LocalDate goodFrom) {
    /** How the titles begin that versions wrote which kept no record of their line. */
    private static final Pattern FIRST_WORDS = Pattern.compile("\\b(Ship|Hold|Close call on|Too early to decide on) ");

    private static final Pattern WORD = Pattern.compile("\\S+");

    /**
     * The line takes the place of {@code replaced}, which is null where it goes on top, and is followed by what is
     * {@code kept}.
     */
    public record Change(@Nullable Span replaced, List<Span> kept) {}

    /** For a description that is text. */
    public String applyTo(String description, Function<Message.Line, String> markup) {
        Change change = changeTo(description, markup).orElse(null);
        if (change == null) {
            return description;
        }
        StringBuilder line = new StringBuilder(markup.apply(wanted.line()));
        Span replaced = change.replaced();
        if (replaced == null) {
            return line + "\n\n" + description;
        }
        change.kept().forEach(words -> line.append(' ').append(words.of(description)));
        return description.substring(0, replaced.start()) + line + description.substring(replaced.end());
    }

    /**
     * Empty where the description shows the verdict already. People copy old verdicts, so Bugcast's own is the newest.
     */
    public Optional<Change> changeTo(String description, Function<Message.Line, String> markup) {
        Optional<String> lastTitle = Optional.ofNullable(last).map(line -> title(line, markup));
        StandingLine own = StandingLine.all(description, lastTitle).stream()
                .max(Comparator.comparing(StandingLine::day))
                .orElse(null);
        if (own == null) {
            return Optional.of(new Change(null, List.of()));
        }
        return isGood(own, description, markup)
                ? Optional.empty()
                : Optional.of(new Change(own.whole(), peoplesWords(own, description, markup)));
    }

    private boolean isGood(StandingLine own, String description, Function<Message.Line, String> markup) {
        if (goodFrom == null) {
            return own.whole().of(description).equals(markup.apply(wanted.line()));
        }
        return own.day().compareTo(goodFrom.toString()) >= 0
                && VerdictLine.withoutDay(own.lead().of(description))
                        .equals(VerdictLine.withoutDay(title(wanted, markup)) + ":");
    }

    private List<Span> peoplesWords(StandingLine own, String description, Function<Message.Line, String> markup) {
        String lead = own.lead().of(description);
        int leadStart = own.lead().start();
        List<Span> words = new ArrayList<>();
        if (last != null && own.day().equals(last.day().toString()) && lead.contains(title(last, markup))) {
            String title = title(last, markup);
            int titleStart = leadStart + lead.indexOf(title);
            int titleEnd = titleStart + title.length();
            int colon = description.indexOf(':', titleEnd);
            words.add(new Span(leadStart, titleStart));
            if (own.lead().contains(colon)) {
                words.add(new Span(titleEnd, colon));
                words.add(new Span(colon + 1, own.lead().end()));
            }
            words.add(added(description, own.verdict(), markup.apply(new Message.Line("", last.verdict()))));
        } else {
            Matcher title = FIRST_WORDS.matcher(lead);
            words.add(new Span(leadStart, leadStart + (title.find() ? title.start() : 0)));
        }
        return words.stream()
                .map(span -> span.stripped(description))
                .filter(span -> span.end() > span.start())
                .toList();
    }

    /** From the first word that differs from the original to the last, so that no word and no address is cut. */
    private static Span added(String description, Span part, String original) {
        List<MatchResult> now = WORD.matcher(description)
                .region(part.start(), part.end())
                .results()
                .toList();
        String[] before = StringUtils.split(original);
        int most = Math.min(now.size(), before.length);
        int head = 0;
        while (head < most && now.get(head).group().equals(before[head])) {
            head++;
        }
        int tail = 0;
        while (head + tail < most && now.get(now.size() - 1 - tail).group().equals(before[before.length - 1 - tail])) {
            tail++;
        }
        return head + tail == now.size()
                ? new Span(part.start(), part.start())
                : new Span(now.get(head).start(), now.get(now.size() - 1 - tail).end());
    }

    private static String title(VerdictLine line, Function<Message.Line, String> markup) {
        return markup.apply(new Message.Line("", line.title()));
    }
}
