package dev.bugcast.sandbox;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of JQL that the sandbox understands: comparisons and lists on the common fields, joined by AND, OR and NOT.
 */
final class JqlParser {
    private static final Pattern TOKEN =
            Pattern.compile("\\s*(\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'|!=|>=|<=|[=<>~(),]|"
                    + "currentUser\\(\\)|[^\\s=<>!~(),\"']+)");

    /** A few of Jira's, enough to catch a value that should have been quoted. */
    private static final Set<String> RESERVED =
            Set.of("if", "as", "do", "set", "int", "and", "or", "not", "in", "is", "order", "by");

    private final JqlFields fields;
    private final Deque<String> tokens = new ArrayDeque<>();

    /** A parsed query. It is {@code bounded} if it has any condition. */
    record Query(Predicate<Ticket> matches, Comparator<Ticket> order, boolean bounded) {}

    private JqlParser(SandboxSite site, String jql) {
        fields = new JqlFields(site);
        String text = jql.strip();
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length(); at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                throw error("it cannot be read from character " + (at + 1));
            }
            tokens.add(token.group(1));
        }
    }

    static Query parse(SandboxSite site, String jql) {
        JqlParser parser = new JqlParser(site, jql);
        boolean bounded = !parser.tokens.isEmpty() && !"order".equalsIgnoreCase(parser.tokens.peek());
        Query query = new Query(bounded ? parser.any() : ticket -> true, parser.order(), bounded);
        if (!parser.tokens.isEmpty()) {
            throw error("expected AND or OR, but got '" + parser.tokens.peek() + "'");
        }
        return query;
    }

    static Refusal error(String problem) {
        return new Refusal(400, "Error in the JQL Query: " + problem + ".");
    }

    private Predicate<Ticket> any() {
        Predicate<Ticket> matches = all();
        while (take("or")) {
            matches = matches.or(all());
        }
        return matches;
    }

    private Predicate<Ticket> all() {
        Predicate<Ticket> matches = term();
        while (take("and")) {
            matches = matches.and(term());
        }
        return matches;
    }

    private Predicate<Ticket> term() {
        if (take("not")) {
            return term().negate();
        }
        if (take("(")) {
            Predicate<Ticket> inner = any();
            expect(")");
            return inner;
        }
        String field = value();
        if (take("is")) {
            boolean negated = take("not");
            expect("empty");
            return negated ? fields.isEmpty(field).negate() : fields.isEmpty(field);
        }
        if (take("not")) {
            expect("in");
            return fields.isNoneOf(field, list());
        }
        if (take("in")) {
            return fields.isOneOf(field, list());
        }
        String operator = next();
        return switch (operator) {
            case "=" -> fields.isOneOf(field, List.of(value()));
            case "!=" -> fields.isNoneOf(field, List.of(value()));
            case "~" -> fields.contains(field, value());
            case "<", "<=", ">", ">=" -> fields.compares(field, operator, value());
            default -> throw error("expected an operator, but got '" + operator + "'");
        };
    }

    private Comparator<Ticket> order() {
        Comparator<Ticket> order = Comparator.comparingInt(unused -> 0);
        if (take("order")) {
            expect("by");
            do {
                Comparator<Ticket> next = Comparator.comparingLong(fields.number(value()));
                order = order.thenComparing(!take("asc") && take("desc") ? next.reversed() : next);
            } while (take(","));
        }
        return order;
    }

    private List<String> list() {
        List<String> values = new ArrayList<>();
        expect("(");
        do {
            values.add(value());
        } while (take(","));
        expect(")");
        return values;
    }

    private String value() {
        String token = next();
        if (token.startsWith("\"") || token.startsWith("'")) {
            return token.substring(1, token.length() - 1).replaceAll("\\\\(.)", "$1");
        }
        if (RESERVED.contains(token.toLowerCase(Locale.ROOT)) || token.matches("[=<>!~(),]+")) {
            throw error("'" + token + "' is reserved, and must be quoted to be a value");
        }
        return token.equals("currentUser()") ? SandboxSite.ACCOUNT.id() : token;
    }

    private String next() {
        if (tokens.isEmpty()) {
            throw error("it ends too early");
        }
        return tokens.remove();
    }

    private boolean take(String word) {
        return word.equalsIgnoreCase(tokens.peek()) && tokens.poll() != null;
    }

    private void expect(String word) {
        if (!take(word)) {
            throw error("expected '" + word + "'");
        }
    }
}
