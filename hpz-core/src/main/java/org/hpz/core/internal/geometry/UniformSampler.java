package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.core.Answer;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;

/**
 * Draws points uniformly from a set, by rejection from boxes that cover it. A box that has given a miss is halved, and a half that
 * is proved empty is dropped. That leaves each draw uniform, and makes misses rare even for a thin set.
 */
public final class UniformSampler {
    private static final int MOST_BOXES = 4096;

    /** After so many misses in a row, the set is taken to have no volume. */
    private static final int PATIENCE = 3 * MOST_BOXES;

    private UniformSampler() {}

    /**
     * Returns fewer points if the budget ends, or if the set is too thin to be hit.
     *
     * @param meets whether the set has a point in a box, which may be a single point
     */
    public static List<List<Double>> sample(
            List<Interval> frame, Function<List<Interval>, Answer> meets, int count, long seed, Budget budget) {
        List<List<Double>> points = new ArrayList<>();
        boolean solid = frame.stream().allMatch(side -> side.isBounded() && !side.isPoint());
        List<List<Interval>> boxes = new ArrayList<>(solid ? List.of(frame) : List.of());
        SplittableRandom random = new SplittableRandom(seed);
        for (int misses = 0; points.size() < count && misses < PATIENCE && !boxes.isEmpty() && !budget.isExpired(); ) {
            int chosen = choose(boxes, frame, random);
            List<Double> point = boxes.get(chosen).stream()
                    .map(side -> side.lower() + random.nextDouble() * (side.upper() - side.lower()))
                    .toList();
            if (meets.apply(point.stream().map(Interval::point).toList()) == Answer.YES) {
                points.add(point);
                misses = 0;
            } else if (++misses > 1 && boxes.size() < MOST_BOXES) {
                halves(boxes.remove(chosen), frame).stream()
                        .filter(half -> meets.apply(half) != Answer.NO)
                        .forEach(boxes::add);
            }
        }
        return points;
    }

    private static int choose(List<List<Interval>> boxes, List<Interval> frame, SplittableRandom random) {
        double[] sums = new double[boxes.size()];
        for (int k = 0; k < sums.length; k++) {
            double share = 1;
            for (int i = 0; i < frame.size(); i++) {
                share *= boxes.get(k).get(i).width() / frame.get(i).width();
            }
            sums[k] = share + (k == 0 ? 0 : sums[k - 1]);
        }
        int place = Arrays.binarySearch(sums, random.nextDouble() * sums[sums.length - 1]);
        return Math.min(sums.length - 1, place < 0 ? -place - 1 : place);
    }

    private static List<List<Interval>> halves(List<Interval> box, List<Interval> frame) {
        int widest = IntStream.range(0, box.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> box.get(i).width() / frame.get(i).width()))
                .orElseThrow();
        Interval side = box.get(widest);
        List<Interval> first = new ArrayList<>(box);
        List<Interval> second = new ArrayList<>(box);
        first.set(widest, Interval.of(side.lower(), side.midpoint()));
        second.set(widest, Interval.of(side.midpoint(), side.upper()));
        return List.of(first, second);
    }
}
