package org.hpz.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one pipeline beside those of an earlier benchmark or of another tool, on the models that both have.
 *
 * @param pipeline our pipeline's label
 * @param baseline the name of what it is compared with
 */
public record Comparison(String pipeline, String baseline, List<Pair> pairs) {
    /** Two runs of one model. */
    public record Pair(Measurement ours, Measurement theirs) {
        /** Returns their time over ours, if both succeeded. */
        public @Nullable Double speedUp() {
            Double mine = ours.median();
            Double other = theirs.median();
            if (mine == null || other == null || mine <= 0 || other <= 0) {
                return null;
            }
            return ours.succeeded() && theirs.succeeded() ? other / mine : null;
        }
    }

    public Comparison {
        pairs = List.copyOf(pairs);
    }

    /** Pairs each of our pipelines with the baseline's of the same label or, if there is none, with each of them. */
    public static List<Comparison> of(List<Measurement> runs, String source, List<Measurement> baseline) {
        Map<String, List<Measurement>> theirs = byPipeline(baseline);
        List<Comparison> comparisons = new ArrayList<>();
        byPipeline(runs)
                .forEach((label, ours) -> theirs.forEach((otherLabel, others) -> {
                    if (label.equals(otherLabel) || !theirs.containsKey(label)) {
                        comparisons.add(new Comparison(label, otherLabel + " in " + source, pair(ours, others)));
                    }
                }));
        return comparisons;
    }

    /** Returns the geometric mean of the speed-ups that there are. */
    public @Nullable Double meanSpeedUp() {
        OptionalDouble mean = speedUps().stream().mapToDouble(Math::log).average();
        return mean.isPresent() ? Math.exp(mean.getAsDouble()) : null;
    }

    /** Returns the speed-ups on the models on which both succeeded. */
    public List<Double> speedUps() {
        List<Double> speedUps = new ArrayList<>();
        for (Pair pair : pairs) {
            Double speedUp = pair.speedUp();
            if (speedUp != null) {
                speedUps.add(speedUp);
            }
        }
        return speedUps;
    }

    private static List<Pair> pair(List<Measurement> ours, List<Measurement> theirs) {
        List<Pair> pairs = new ArrayList<>();
        for (Measurement run : ours) {
            for (Measurement other : theirs) {
                if (run.model().equals(other.model())) {
                    pairs.add(new Pair(run, other));
                }
            }
        }
        return pairs;
    }

    private static Map<String, List<Measurement>> byPipeline(List<Measurement> runs) {
        Map<String, List<Measurement>> groups = new LinkedHashMap<>();
        for (Measurement run : runs) {
            groups.computeIfAbsent(run.pipeline(), label -> new ArrayList<>()).add(run);
        }
        return groups;
    }
}
