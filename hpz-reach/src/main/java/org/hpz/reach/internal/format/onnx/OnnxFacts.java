package org.hpz.reach.internal.format.onnx;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What one operator knows of its results, and a later one needs. */
final class OnnxFacts {
    /** A value is a strictly rising function of its argument, and the function has this identity. */
    private record Rising(int argument, Object function) {}

    private final Map<Integer, Rising> rising = new HashMap<>();
    private final Map<Integer, Integer> choices = new HashMap<>();

    void noteRising(int value, int argument, Object function) {
        rising.put(value, new Rising(argument, function));
    }

    /** Returns values that are ordered as these are, ties included: the logits, for the results of one softmax. */
    int[] inSameOrder(int[] values) {
        List<Rising> known = Arrays.stream(values)
                .mapToObj(rising::get)
                .filter(Objects::nonNull)
                .toList();
        return known.size() == values.length
                        && known.stream().map(Rising::function).distinct().count() == 1
                ? known.stream().mapToInt(Rising::argument).toArray()
                : values;
    }

    /** Notes that a value is a whole number from 0 to below a count. */
    void noteIndex(int value, int count) {
        choices.put(value, count);
    }

    boolean isIndexBelow(int value, int count) {
        return choices.getOrDefault(value, Integer.MAX_VALUE) <= count;
    }
}
