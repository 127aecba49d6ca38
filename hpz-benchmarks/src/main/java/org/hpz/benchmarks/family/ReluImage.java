package org.hpz.benchmarks.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hpz.reach.internal.format.text.Json;

/** The image of a cube under a network with four inputs, two outputs, and two layers that share the ReLUs. */
final class ReluImage implements Specimen {
    private static final int INPUTS = 4;
    private static final int OUTPUTS = 2;
    private static final int SAMPLES = 2000;

    private final List<double[][]> weights = new ArrayList<>();
    private final List<double[]> biases = new ArrayList<>();
    private final int[] widths;
    private final List<double[]> samples;

    ReluImage(int size, Random random) {
        widths = new int[] {INPUTS, size - size / 2, size / 2, OUTPUTS};
        for (int layer = 1; layer < widths.length; layer++) {
            weights.add(Vectors.draw(random, widths[layer], widths[layer - 1], Math.sqrt(6.0 / widths[layer - 1])));
            biases.add(Vectors.draw(random, widths[layer], 0.3));
        }
        samples = Stream.generate(() -> evaluate(Vectors.draw(random, INPUTS, 0.99)))
                .limit(SAMPLES)
                .toList();
    }

    private double[] evaluate(double[] input) {
        double[] values = Vectors.affine(weights.get(0), input, biases.get(0));
        for (int layer = 1; layer < weights.size(); layer++) {
            double[] active = Arrays.stream(values).map(x -> Math.max(0, x)).toArray();
            values = Vectors.affine(weights.get(layer), active, biases.get(layer));
        }
        return values;
    }

    @Override
    public Object form(String name) {
        return Json.object("image", Json.object("network", name + ".nnet", "of", Vectors.cube(INPUTS, 1)));
    }

    @Override
    public Map<String, String> attachments(String name) {
        List<String> lines = new ArrayList<>();
        lines.add(weights.size() + "," + INPUTS + "," + OUTPUTS + ","
                + Arrays.stream(widths).max().orElseThrow() + ",");
        lines.add(Arrays.stream(widths).mapToObj(width -> width + ",").collect(Collectors.joining()));
        lines.addAll(List.of(
                "0,", "-inf,".repeat(INPUTS), "inf,".repeat(INPUTS), "0,".repeat(INPUTS + 1), "1,".repeat(INPUTS + 1)));
        for (int layer = 0; layer < weights.size(); layer++) {
            for (double[] row : weights.get(layer)) {
                lines.add(Arrays.stream(row).mapToObj(weight -> weight + ",").collect(Collectors.joining()));
            }
            Arrays.stream(biases.get(layer)).forEach(bias -> lines.add(bias + ","));
        }
        return Map.of(name + ".nnet", String.join("\n", lines) + "\n");
    }

    @Override
    public double[] inside() {
        return samples.get(0);
    }

    @Override
    public double[] furthest(double[] direction) {
        return Vectors.furthest(samples.stream(), direction);
    }

    @Override
    public boolean knowsSupport() {
        return false;
    }
}
