package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.WrittenBoxes;
import org.hpz.reach.internal.question.invariant.Boxes;

/**
 * What one side may choose from.
 *
 * @param cover boxes that together hold all choices
 * @param samples boxes, as thin as can be, each of which holds some choice
 * @param hull a box around all choices
 */
record Repertoire(List<List<Interval>> cover, List<List<Interval>> samples, List<Interval> hull) {
    /** So many samples fit the bits of an int. */
    static final int MAX_SAMPLES = 30;

    private static final int MAX_CORNER_AXES = 4;

    private Repertoire(List<List<Interval>> cover, List<List<Interval>> samples) {
        this(cover, samples, cover.stream().reduce(Boxes::hull).orElseThrow());
    }

    /** Takes the coordinates from one on, of a set that is not empty. */
    static Repertoire of(Domain domain, int first) {
        int size = domain.form().dimension();
        List<SetForm.Box> boxes = domain.complete() ? WrittenBoxes.of(domain.form()) : null;
        if (boxes == null
                && first > 0
                && domain.form() instanceof SetForm.Combination all
                && all.operation() == SetForm.Operation.PRODUCT
                && all.operands().get(0).dimension() == first) {
            // The parameters are always written.
            SetForm rest = new SetForm.Combination(
                    all.operation(), all.operands().subList(1, all.operands().size()));
            return of(
                    new Domain(
                            rest,
                            domain.set().project(IntStream.range(first, size).toArray()),
                            true),
                    0);
        }
        if (boxes == null) {
            List<List<Interval>> all =
                    List.of(BoundingBox.crude(size, domain.set().parts()).subList(first, size));
            return new Repertoire(all, all);
        }
        List<List<Interval>> samples = boxes.stream()
                .flatMap(box -> samples(box, first).stream())
                .distinct()
                .toList();
        int count = Math.min(MAX_SAMPLES, samples.size());
        return new Repertoire(
                boxes.stream()
                        .map(box -> WrittenBoxes.outer(box).subList(first, size))
                        .distinct()
                        .toList(),
                IntStream.range(0, count)
                        .mapToObj(i -> samples.get(i * (samples.size() - 1) / Math.max(1, count - 1)))
                        .toList());
    }

    /** Returns corners and the centre. */
    private static List<List<Interval>> samples(SetForm.Box box, int first) {
        List<Interval> lows =
                box.lower().stream().skip(first).map(WrittenBoxes::value).toList();
        List<Interval> highs =
                box.upper().stream().skip(first).map(WrittenBoxes::value).toList();
        List<List<Interval>> samples = new ArrayList<>();
        for (int corner = 0; corner < 1 << Math.min(MAX_CORNER_AXES, lows.size()); corner++) {
            int ends = corner;
            samples.add(IntStream.range(0, lows.size())
                    .mapToObj(i -> ((ends >> (i % MAX_CORNER_AXES) & 1) == 0 ? lows : highs).get(i))
                    .toList());
        }
        samples.add(IntStream.range(0, lows.size())
                .mapToObj(i -> lows.get(i).equals(highs.get(i))
                        ? lows.get(i)
                        : lows.get(i).times(0.5).plus(highs.get(i).times(0.5)))
                .toList());
        return samples;
    }
}
