package dev.bugcast.sandbox;

import dev.bugcast.history.Person;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** What JQL's field names mean in the sandbox. */
record JqlFields(SandboxSite site) {
    Predicate<Ticket> isOneOf(String field, List<String> wanted) {
        Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        set.addAll(wanted);
        for (String value : wanted) {
            if (field.equalsIgnoreCase("issuetype")
                    && IssueRoutes.typeNames(site)
                            .noneMatch(type -> type.equalsIgnoreCase(value)
                                    || site.idOf("issuetype", type).equals(value))) {
                throw new Refusal(400, "The value '" + value + "' does not exist for the field 'issuetype'.");
            }
        }
        Function<Ticket, List<String>> values = texts(field);
        return ticket -> !Collections.disjoint(set, values.apply(ticket));
    }

    /** As in Jira, an empty field is not "none of these". */
    Predicate<Ticket> isNoneOf(String field, List<String> unwanted) {
        return isOneOf(field, unwanted).or(isEmpty(field)).negate();
    }

    Predicate<Ticket> isEmpty(String field) {
        return texts(field).andThen(List::isEmpty)::apply;
    }

    Predicate<Ticket> contains(String field, String part) {
        Function<Ticket, List<String>> values = texts(field);
        return ticket -> values.apply(ticket).stream()
                .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT)));
    }

    Predicate<Ticket> compares(String field, String operator, String literal) {
        ToLongFunction<Ticket> value = number(field);
        long bound = literal.matches("\\d{1,18}") ? Long.parseLong(literal) : moment(literal);
        return ticket -> {
            long own = value.applyAsLong(ticket);
            return own != Long.MIN_VALUE
                    && (own == bound ? operator.endsWith("=") : (own > bound) == operator.startsWith(">"));
        };
    }

    ToLongFunction<Ticket> number(String field) {
        return switch (field.toLowerCase(Locale.ROOT)) {
            case "id" -> ticket -> ticket.id;
            case "key", "issuekey" -> Ticket::number;
            case "created" -> ticket -> ticket.created.toEpochMilli();
            case "updated" -> ticket -> ticket.updated.toEpochMilli();
            case "resolved" ->
                ticket -> Optional.ofNullable(ticket.triage.resolved())
                        .map(Instant::toEpochMilli)
                        .orElse(Long.MIN_VALUE);
            default -> throw unknown(field);
        };
    }

    private Function<Ticket, List<String>> texts(String field) {
        return switch (field.toLowerCase(Locale.ROOT)) {
            case "project" -> ticket -> List.of(ticket.project.key);
            case "issuetype", "type" -> ticket -> List.of(ticket.type, site.idOf("issuetype", ticket.type));
            case "id", "key", "issuekey" -> ticket -> List.of(Long.toString(ticket.id), ticket.key);
            case "summary" -> ticket -> List.of(ticket.summary);
            case "labels" -> ticket -> ticket.labels;
            case "status" -> ticket -> List.of(ticket.isClosed() ? "Resolved" : "Open");
            case "statuscategory" -> ticket -> List.of(ticket.isClosed() ? "Done" : "To Do");
            case "priority" ->
                ticket -> Stream.ofNullable(ticket.triage.severity()).toList();
            case "resolution" ->
                ticket -> Stream.ofNullable(ticket.triage.resolution()).toList();
            case "affectedversion" -> ticket -> ticket.triage.affectsVersions();
            case "fixversion" -> ticket -> ticket.triage.fixVersions();
            case "component" -> ticket -> ticket.triage.components();
            // The alias that Bugcast's optional apps give the forecast property.
            case "bugcaststatus" ->
                ticket -> Stream.ofNullable(ticket.properties.get("bugcast.forecast"))
                        .map(json -> json.path("status").asText())
                        .toList();
            case "reporter", "creator" ->
                ticket -> Stream.ofNullable(ticket.reporter).map(Person::id).toList();
            case "assignee" ->
                ticket -> Stream.ofNullable(ticket.assignee).map(Person::id).toList();
            default -> throw unknown(field);
        };
    }

    /** A literal has no zone, and is read in the account's. */
    private long moment(String literal) {
        try {
            String iso = literal.replace('/', '-').replace(' ', 'T');
            return LocalDateTime.parse(iso.contains("T") ? iso : iso + "T00:00")
                    .atZone(site.accountZone())
                    .toInstant()
                    .toEpochMilli();
        } catch (DateTimeParseException e) {
            throw JqlParser.error("'" + literal + "' is not a date of the form yyyy-MM-dd HH:mm");
        }
    }

    private static Refusal unknown(String field) {
        return new Refusal(400, "Field '" + field + "' does not exist or you do not have permission to view it.");
    }
}
