package dev.bugcast.history;

import java.time.Instant;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;

/**
 * Issues as bytes, each unpacked when it is asked for. An issue with ten acts takes about 130 bytes so, and 850 as
 * objects. Names, people and triages repeat, so each is held once.
 */
public final class PackedIssues extends AbstractList<Issue> implements RandomAccess {
    /** Fewer issues than this stay objects, which are quicker to go through. */
    private static final int FEWEST = 50_000;

    private static final Issue.Role[] ROLES = Issue.Role.values();
    private static final Activity.Kind[] KINDS = Activity.Kind.values();

    private final Dictionary<String> types = new Dictionary<>();
    private final Dictionary<Optional<Person>> people = new Dictionary<>();
    private final Dictionary<Triage> triages = new Dictionary<>();
    private final List<byte[]> packed = new ArrayList<>();

    private PackedIssues() {}

    /** Collects a source's issues, and starts packing them once they are many. */
    public static final class Builder {
        private final int fewest;
        private final List<Issue> plain = new ArrayList<>();
        private final PackedIssues many = new PackedIssues();

        public Builder() {
            this(FEWEST);
        }

        Builder(int fewest) {
            this.fewest = fewest;
        }

        /** Returns its index. */
        public int add(Issue issue) {
            plain.add(issue);
            if (!many.isEmpty() || plain.size() >= fewest) {
                plain.forEach(each -> many.packed.add(many.pack(each)));
                plain.clear();
            }
            return plain.size() + many.size() - 1;
        }

        public void replace(int index, Issue issue) {
            if (many.isEmpty()) {
                plain.set(index, issue);
            } else {
                many.packed.set(index, many.pack(issue));
            }
        }

        /** Nothing may be added afterwards. */
        public List<Issue> build() {
            return many.isEmpty() ? List.copyOf(plain) : many;
        }
    }

    /** As {@link List#copyOf}, which would unpack them all. */
    public static List<Issue> copyOf(List<Issue> issues) {
        return issues instanceof PackedIssues || issues instanceof PickedIssues ? issues : List.copyOf(issues);
    }

    @Override
    public int size() {
        return packed.size();
    }

    @Override
    public Issue get(int index) {
        Bytes.Reader in = new Bytes.Reader(packed.get(index));
        String key = in.text();
        String type = types.get(in.whole());
        Issue.Role role = ROLES[in.whole()];
        Instant created = in.moment(Instant.EPOCH);
        Person reporter = people.get(in.whole()).orElse(null);
        Person assignee = people.get(in.whole()).orElse(null);
        Triage triage = triage(in, created);
        Issue.Superseded[] earlier = new Issue.Superseded[in.whole()];
        Arrays.setAll(earlier, i -> new Issue.Superseded(in.moment(created), triage(in, created)));
        Activity[] activity = new Activity[in.whole()];
        Arrays.setAll(activity, i -> {
            int kind = in.whole();
            return new Activity(
                    KINDS[kind / 2], in.moment(created), people.get(in.whole()).orElseThrow(), kind % 2 == 1);
        });
        return new Issue(key, type, role, created, reporter, assignee, triage, List.of(earlier), List.of(activity));
    }

    private Triage triage(Bytes.Reader in, Instant created) {
        int code = in.whole();
        Triage undated = triages.get(code / 2);
        return code % 2 == 0 ? undated : undated.withResolution(undated.resolution(), in.moment(created));
    }

    @SuppressWarnings("EnumOrdinal") // The bytes never leave this process.
    private byte[] pack(Issue issue) {
        Bytes.Writer out = new Bytes.Writer();
        Instant created = issue.created();
        out.text(issue.key())
                .number(types.indexOf(issue.type()))
                .number(issue.role().ordinal())
                .moment(created, Instant.EPOCH);
        out.number(people.indexOf(Optional.ofNullable(issue.reporter())))
                .number(people.indexOf(Optional.ofNullable(issue.assignee())));
        pack(issue.triage(), created, out);
        out.number(issue.earlier().size());
        issue.earlier().forEach(old -> pack(old.triage(), created, out.moment(old.until(), created)));
        out.number(issue.activity().size());
        for (Activity act : issue.activity()) {
            out.number(2L * act.kind().ordinal() + (act.byAssignee() ? 1 : 0)).moment(act.at(), created);
            out.number(people.indexOf(Optional.of(act.by())));
        }
        return out.bytes();
    }

    private void pack(Triage triage, Instant created, Bytes.Writer out) {
        Instant resolved = triage.resolved();
        out.number(2L * triages.indexOf(triage.withResolution(triage.resolution(), null)) + (resolved == null ? 0 : 1));
        if (resolved != null) {
            out.moment(resolved, created);
        }
    }

    private static final class Dictionary<T> {
        private final List<T> values = new ArrayList<>();
        private final Map<T, Integer> indexes = new HashMap<>();

        int indexOf(T value) {
            return indexes.computeIfAbsent(value, unused -> {
                values.add(value);
                return values.size() - 1;
            });
        }

        T get(int index) {
            return values.get(index);
        }
    }
}
