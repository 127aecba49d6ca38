package org.hpz.reach.internal.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Contraction;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.InputParts;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.work.Workers;

/**
 * A step that starts afresh: the leaves are replaced by the cells that they touch, and each cell takes the step on its
 * own. That forgets the past, so neither the inputs' errors nor the branches can pile up.
 */
public final class CellStep {
    /** The most coordinates with a length that cells are of use for. */
    public static final int MAX_DIMENSION = Facets.MAX_DIMENSION;

    /** The leaves or cells of one task, and the tasks after which the number of images is checked. */
    private static final int TASK = 8;

    private static final int BATCH = 512;
    private static final int MAX_LEAVES = 150_000;

    /** Paving is shared out among 2 to this power boxes. */
    private static final int SHARED_LEVELS = 2;

    private final Job job;
    private final Stepper stepper;
    private final InputParts inputs;
    private final Workers workers;
    private final int resolution;

    /** The leaves after a step, and what it took. */
    public static final class Images {
        public final List<Leaf> leaves = new ArrayList<>();
        public final List<Doubt> doubts = new ArrayList<>();

        /** About the nanoseconds spent. */
        public long work;

        void add(Images other) {
            leaves.addAll(other.leaves);
            doubts.addAll(other.doubts);
            work += other.work;
            if (leaves.size() > MAX_LEAVES) {
                throw new TooLargeException("the grid");
            }
        }
    }

    /** Takes the number of cells along each side of a step's box. */
    public CellStep(Job job, Stepper stepper, InputParts inputs, Workers workers, int resolution) {
        this.job = job;
        this.stepper = stepper;
        this.workers = workers;
        this.resolution = resolution;
        this.inputs = inputs;
    }

    /** Returns the rules by which the images are bounded. */
    public LeafRules rules() {
        return new CellRules(job.plugins(), List.of());
    }

    /** Returns whether a side is longer than rounding alone makes it. */
    public static boolean hasLength(Interval side) {
        return Facets.hasLength(side.lower(), side.upper());
    }

    /** Covers all that follows some bounded leaves at step k. If the time runs out, the result is of no use. */
    public Images step(List<Leaf> leaves, int k) {
        List<Supplier<List<Polytope>>> covering = new ArrayList<>();
        for (List<Leaf> chunk : chunks(leaves, TASK)) {
            covering.add(() -> workers.isExpired() ? List.of() : polytopes(chunk, k == 0));
        }
        List<Polytope> polytopes = new ArrayList<>();
        workers.run(covering).forEach(polytopes::addAll);
        Images all = new Images();
        if (polytopes.isEmpty()) {
            return all;
        }
        Polytope hull = Paving.hull(polytopes);
        double[] units = new double[hull.lower.length];
        for (int i = 0; i < units.length; i++) {
            double size = Math.max(Math.abs(hull.lower[i]), Math.abs(hull.upper[i]));
            units[i] = Math.max((hull.upper[i] - hull.lower[i]) / resolution, 1e-11 * size + 1e-100);
            if (!(size < 1e150)) {
                throw new TooLargeException("the grid of step " + k);
            }
        }
        List<Polytope> boxes = List.of(hull);
        for (int level = 0; level < SHARED_LEVELS && polytopes.size() > TASK; level++) {
            boxes = boxes.stream()
                    .flatMap(box -> Paving.halves(box, units).stream())
                    .toList();
        }
        CellImages mapping = new CellImages(job, stepper, k, units, resolution, inputs.at(k, true), polytopes);
        List<Supplier<Images>> stepping = new ArrayList<>();
        for (Paving paving : workers.run(
                boxes.stream().map(box -> paved(polytopes, box, units)).toList())) {
            all.work += paving.work();
            for (List<Polytope> chunk : chunks(paving.cells(), TASK)) {
                stepping.add(() -> mapping.of(chunk));
            }
        }
        for (List<Supplier<Images>> batch : chunks(stepping, BATCH)) {
            workers.run(batch).forEach(all::add);
        }
        return all;
    }

    private static <T> List<List<T>> chunks(List<T> items, int size) {
        List<List<T>> chunks = new ArrayList<>();
        for (int from = 0; from < items.size(); from += size) {
            chunks.add(items.subList(from, Math.min(items.size(), from + size)));
        }
        return chunks;
    }

    private Supplier<Paving> paved(List<Polytope> polytopes, Polytope box, double[] units) {
        return () -> {
            Paving paving = new Paving(units, job.budget());
            paving.cover(polytopes, box);
            return paving;
        };
    }

    private List<Polytope> polytopes(List<Leaf> leaves, boolean initial) {
        List<Polytope> polytopes = new ArrayList<>(leaves.size());
        for (Leaf leaf : leaves) {
            int factors = leaf.basis().headFactorCount();
            int levels = Math.min(12, factors * (32 - Integer.numberOfLeadingZeros(resolution)));
            addPolytopes(leaf, initial ? levels : 0, polytopes);
        }
        return polytopes;
    }

    /** An initial leaf may be curved, and is then bisected first, along each factor in turn. */
    private static void addPolytopes(Leaf leaf, int levels, List<Polytope> polytopes) {
        if (levels == 0 || !isCurved(leaf)) {
            Polytope polytope = Facets.around(leaf);
            if (polytope != null) {
                polytopes.add(polytope);
            }
            return;
        }
        int factors = leaf.basis().headFactorCount();
        for (Interval half : List.of(Interval.of(-1, 0), Interval.of(0, 1))) {
            List<Interval> box = new ArrayList<>(Collections.nCopies(factors, Interval.UNIT));
            box.set(levels % factors, half);
            Leaf part = Contraction.of(Contraction.withoutIdle(Contraction.restricted(leaf, box)));
            if (part != null) {
                addPolytopes(part, levels - 1, polytopes);
            }
        }
    }

    private static boolean isCurved(Leaf leaf) {
        for (Polynomial row : leaf.part().rows()) {
            for (int term = leaf.basis().headFactorCount() + 1;
                    term < leaf.basis().headSize();
                    term++) {
                if (row.coefficient(term) != 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
