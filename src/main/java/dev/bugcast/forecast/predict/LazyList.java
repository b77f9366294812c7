package dev.bugcast.forecast.predict;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A list that is computed when it is first read. It holds figures that only a chart or a table shows, which take half
 * of a forecast's time.
 */
public final class LazyList<T> extends AbstractList<T> {
    private final Supplier<List<T>> source;
    private @Nullable List<T> items;

    public LazyList(Supplier<List<T>> source) {
        this.source = source;
    }

    /** One figure for each of some days. */
    public LazyList(List<Integer> days, IntFunction<T> figure) {
        this(() -> days.stream().map(figure::apply).toList());
    }

    @Override
    public T get(int index) {
        return items().get(index);
    }

    @Override
    public int size() {
        return items().size();
    }

    private synchronized List<T> items() {
        if (items == null) {
            items = source.get();
        }
        return items;
    }
}
