package org.hpz.reach.internal.format.network;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.internal.text.Numerals;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.operator.NetworkBuilder;
import org.hpz.reach.internal.operator.NetworkFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads Stanford's .nnet format: a chain of dense layers with ReLUs between them, whose inputs are clamped and normalised
 * and whose outputs are scaled back. A decimal means that real number.
 */
final class Nnet {
    private static final Pattern SEPARATORS = Pattern.compile("[,\\s]+");
    private static final Pattern INFINITE = Pattern.compile("[-+]?inf(inity)?", Pattern.CASE_INSENSITIVE);
    private static final int LARGEST_SIZE = 1_000_000;

    private record Row(int line, List<String> cells) {
        InputException error(String reason) {
            return new InputException("in line " + line + ", " + reason);
        }
    }

    private final NetworkBuilder builder = new NetworkBuilder();
    private final Iterator<String> lines;
    private int line;

    private Nnet(String text) {
        this.lines = text.lines().iterator();
    }

    static NetworkFunction read(String name, String text) {
        Nnet file = new Nnet(text);
        return file.builder.build(name, file.outputs());
    }

    private int[] outputs() {
        Row header = row("the numbers of layers, inputs and outputs");
        int layers = size(header, 0);
        Row sizes = row("the sizes of the layers");
        int inputs = size(sizes, 0);
        if (inputs != size(header, 1) || size(sizes, layers) != size(header, 2)) {
            throw sizes.error("the sizes of the layers do not fit the numbers of inputs and outputs above");
        }
        row("the unused flag");
        List<Row> scaling =
                List.of(row("the least inputs"), row("the greatest inputs"), row("the means"), row("the ranges"));
        // A file without limits and normalisation has a lone 0 on each of these lines.
        boolean scaled = !scaling.stream()
                .allMatch(row -> row.cells.size() == 1
                        && !isInfinite(row, 0)
                        && decimal(row, 0).signum() == 0);
        int[] values = builder.addInputs(inputs);
        if (scaled) {
            normalise(values, scaling.get(0), scaling.get(1), scaling.get(2), scaling.get(3));
        }
        for (int layer = 1; layer <= layers; layer++) {
            values = layer(values, size(sizes, layer), layer, layer < layers ? Activation.RELU : Activation.IDENTITY);
        }
        Row extra = nextRow();
        if (extra != null) {
            throw extra.error("there are more numbers than the sizes of the layers call for");
        }
        if (!scaled) {
            return values;
        }
        int[] range = {number(scaling.get(3), inputs)};
        int mean = number(scaling.get(2), inputs);
        return Arrays.stream(values)
                .map(value -> builder.sum(new int[] {value}, range, mean))
                .toArray();
    }

    private void normalise(int[] values, Row least, Row greatest, Row means, Row ranges) {
        requireCount(least, values.length, "least inputs");
        requireCount(greatest, values.length, "greatest inputs");
        requireCount(means, values.length + 1, "means, the last for the outputs");
        requireCount(ranges, values.length + 1, "ranges, the last for the outputs");
        for (int i = 0; i < values.length; i++) {
            int clamped = builder.clip(values[i], limit(least, i), limit(greatest, i));
            if (decimal(ranges, i).signum() == 0) {
                throw ranges.error("the range of input " + (i + 1) + " is 0");
            }
            if (!isInfinite(least, i)
                    && !isInfinite(greatest, i)
                    && decimal(least, i).compareTo(decimal(greatest, i)) > 0) {
                throw greatest.error("the limits of input " + (i + 1) + " are reversed");
            }
            values[i] = builder.dividedBy(builder.minus(clamped, number(means, i)), number(ranges, i));
        }
    }

    private int[] layer(int[] values, int size, int layer, Activation activation) {
        NetworkBuilder.checkWeights((double) size * values.length);
        List<int[]> weights = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            weights.add(numbers(values.length, "weights of layer " + layer));
        }
        int[] results = new int[size];
        for (int i = 0; i < size; i++) {
            results[i] = builder.activate(
                    builder.sum(values, weights.get(i), numbers(1, "bias of layer " + layer)[0]), activation);
        }
        return results;
    }

    private int[] numbers(int count, String what) {
        Row row = row("the " + what);
        requireCount(row, count, what);
        return IntStream.range(0, count).map(i -> number(row, i)).toArray();
    }

    private static void requireCount(Row row, int count, String what) {
        if (row.cells.size() != count) {
            throw row.error("expected " + count + " " + what + ", but found " + row.cells.size() + " numbers");
        }
    }

    private static boolean isInfinite(Row row, int index) {
        return INFINITE.matcher(row.cells.get(index)).matches();
    }

    private int limit(Row row, int index) {
        if (isInfinite(row, index)) {
            return builder.constant(
                    row.cells.get(index).startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        return number(row, index);
    }

    private int number(Row row, int index) {
        return builder.constant(Interval.enclosing(decimal(row, index)));
    }

    private static int size(Row row, int index) {
        BigDecimal size = decimal(row, index);
        if (size.signum() <= 0
                || size.compareTo(BigDecimal.valueOf(LARGEST_SIZE)) > 0
                || size.stripTrailingZeros().scale() > 0) {
            throw row.error(size + " is not a size from 1 to " + LARGEST_SIZE);
        }
        return size.intValue();
    }

    private static BigDecimal decimal(Row row, int index) {
        if (index >= row.cells.size()) {
            throw row.error("a number is missing");
        }
        BigDecimal value;
        try {
            value = Numerals.parse(row.cells.get(index));
        } catch (InputException outOfRange) {
            throw row.error(outOfRange.reason());
        }
        if (value == null) {
            throw row.error(Suggestions.quote(row.cells.get(index)) + " is not a finite number");
        }
        return value;
    }

    private Row row(String what) {
        Row row = nextRow();
        if (row == null) {
            throw new InputException("it ends after line " + line + ", before " + what);
        }
        return row;
    }

    private @Nullable Row nextRow() {
        while (lines.hasNext()) {
            Overtime.check();
            String text = lines.next().strip();
            line++;
            List<String> cells = SEPARATORS
                    .splitAsStream(text)
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            if (!cells.isEmpty() && !text.startsWith("//")) {
                return new Row(line, cells);
            }
        }
        return null;
    }
}
