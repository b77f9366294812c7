package dev.bugcast.fit;

import dev.bugcast.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The bounds within which a curve's free parameters are searched, and the map from search coordinates to values. */
final class Space {
    private final List<Parameter> parameters;
    private final int[] free;
    private final double[] low;
    private final double[] high;

    Space(List<Parameter> parameters) {
        this.parameters = parameters;
        free = IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).isFree())
                .toArray();
        low = coordinates(parameter -> parameter.allowed().low());
        high = coordinates(parameter -> parameter.allowed().high());
    }

    int size() {
        return free.length;
    }

    Parameter parameter(int axis) {
        return parameters.get(free[axis]);
    }

    boolean isWhole(int axis) {
        return parameter(axis).scale() == Parameter.Scale.WHOLE;
    }

    double low(int axis) {
        return low[axis];
    }

    double high(int axis) {
        return high[axis];
    }

    double[] usualLow() {
        return coordinates(parameter -> parameter.usual().low());
    }

    double[] usualHigh() {
        return coordinates(parameter -> parameter.usual().high());
    }

    double[] clamp(double[] point) {
        double[] inside = new double[point.length];
        for (int axis = 0; axis < inside.length; axis++) {
            inside[axis] = Math.max(low[axis], Math.min(high[axis], point[axis]));
        }
        return inside;
    }

    /** All the curve's parameters, the fixed ones too. */
    double[] values(double[] point) {
        double[] values = new double[parameters.size()];
        for (int i = 0, axis = 0; i < values.length; i++) {
            Parameter parameter = parameters.get(i);
            values[i] = parameter.isFree()
                    ? parameter.scale().value(point[axis++])
                    : parameter.allowed().low();
        }
        return values;
    }

    private double[] coordinates(ToDoubleFunction<Parameter> value) {
        return Arrays.stream(free)
                .mapToObj(parameters::get)
                .mapToDouble(parameter -> parameter.scale().coordinate(value.applyAsDouble(parameter)))
                .toArray();
    }
}
