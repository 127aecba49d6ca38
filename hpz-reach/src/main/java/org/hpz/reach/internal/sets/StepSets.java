package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.PreparedPart;
import org.hpz.reach.Result;
import org.hpz.reach.internal.reduction.GirardReduction;
import org.jspecify.annotations.Nullable;

/** Writes the sets of a result's steps, each within its box: as it is if that is short, and otherwise as an outline. */
public final class StepSets {
    /** The bytes that the unions of all steps share. */
    private static final long ALL_BYTES = 500_000;

    /** A step gets at least this much, and more with the cube of the states, since a shape in more of them takes more facets. */
    private static final long LEAST_BYTES = 4_000;

    private static final long BYTES_PER_CUBE = 180;

    /** The most for a step. A single part may always take it, since no outline keeps how its states depend on each other. */
    private static final long MOST_BYTES = 200_000;

    /** With more states the sides of an outline would take all its room. */
    private static final int MAX_OUTLINED = 40;

    /** No term is written in fewer bytes. */
    private static final int TERM_BYTES = 8;

    /** The share of its width by which a part may leave the box. Less is not worth a constraint that every reader must solve. */
    private static final double OVERHANG = 1e-3;

    /** Enough to see that most curved parts stay inside. */
    private static final Budget CHECK = Budget.nodes(20);

    private final int steps;
    private final boolean lossless;

    /** With the reduction {@code none}, the sets of a result are written as they are, whatever their size. */
    public StepSets(Result result) {
        this.steps = Math.max(1, result.steps().size());
        this.lossless = result.provenance().reduction().equals("none");
    }

    /** Returns a tree with the one key {@code hpz}, for a set that holds all that the given one has within the box. */
    public Map<String, @Nullable Object> toJson(Hpz set, List<Interval> box, Consumer<String> warnings) {
        if (lossless || !box.stream().allMatch(Interval::isBounded)) {
            return SetWriter.toJson(set, warnings);
        }
        long size = box.size();
        long share = Math.max(ALL_BYTES / steps, Math.max(LEAST_BYTES, BYTES_PER_CUBE * size * size * size));
        long bytes = set.parts().size() == 1 ? MOST_BYTES : Math.min(MOST_BYTES, share);
        Map<String, @Nullable Object> whole = ifShort(set, box, bytes);
        if (whole != null) {
            return whole;
        }
        if (set.parts().size() == 1 || size > MAX_OUTLINED) {
            for (int terms = SetWriter.mostTerms(set) / 2; terms >= 2 * size; terms /= 2) {
                Map<String, @Nullable Object> reduced = ifShort(set.reduce(new GirardReduction(), terms), box, bytes);
                if (reduced != null) {
                    return reduced;
                }
            }
        }
        if (size > MAX_OUTLINED) {
            warnings.accept("the set is too large for a file, so its box is written; --embed-sets writes it whole");
            return SetWriter.toJson(Hpz.box(box));
        }
        return OutlineWriter.toJson(set, box, bytes);
    }

    private static @Nullable Map<String, @Nullable Object> ifShort(Hpz set, List<Interval> box, long bytes) {
        long terms = 0;
        for (Part part : set.parts()) {
            terms += Parts.termCount(part) + 1;
            if (terms * TERM_BYTES > bytes) {
                return null;
            }
        }
        List<Part> parts = set.parts().stream().map(part -> cutTo(box, part)).toList();
        return SetWriter.toJsonWithin(Hpz.of(set.dimension(), parts), bytes);
    }

    /** A file has no ranges, so each side of the box that a part's terms may cross becomes a constraint. */
    private static Part cutTo(List<Interval> box, Part given) {
        Part part = Parts.withoutRanges(given).aligned();
        PreparedPart prepared = new BranchAndBound().prepare(part);
        List<Constraint> constraints = new ArrayList<>(part.constraints());
        for (int i = 0; i < box.size(); i++) {
            Polynomial value = part.values().get(i);
            Interval side = box.get(i);
            double margin = OVERHANG * side.width() + 16 * Math.ulp(side.magnitude());
            if (mayExceed(prepared, value, side.upper() + margin)
                    || mayExceed(prepared, value.negate(), margin - side.lower())) {
                constraints.add(new Constraint(value, side));
            }
        }
        return new Part(part.values(), constraints);
    }

    private static boolean mayExceed(PreparedPart part, Polynomial row, double limit) {
        return row.range().upper() > limit
                && part.maximize(row, limit, 0, CHECK).bound() > limit;
    }
}
