package dev.bugcast.history;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Some of a list's issues, by their positions, so that {@link PackedIssues} stay packed. */
public final class PickedIssues extends AbstractList<Issue> implements RandomAccess {
    private final List<Issue> all;
    private int[] positions = new int[4];
    private int size;

    /** The list must never change. */
    public PickedIssues(List<Issue> all) {
        this.all = all;
    }

    public void pick(int position) {
        positions = size < positions.length ? positions : Arrays.copyOf(positions, size + size / 2);
        positions[size++] = position;
    }

    @Override
    public Issue get(int index) {
        return all.get(positions[Objects.checkIndex(index, size)]);
    }

    @Override
    public int size() {
        return size;
    }
}
