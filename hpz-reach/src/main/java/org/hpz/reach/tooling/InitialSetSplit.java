package org.hpz.reach.tooling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.internal.algebra.FactorRestriction;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.ModelData;

/**
 * Cuts a model's initial set into pieces. The engine refines only what sticks out of a step's box, so a piece that stays
 * well inside may be enclosed loosely. That does no harm to the bounds, but it shows in a picture.
 */
final class InitialSetSplit {
    private InitialSetSplit() {}

    /** Returns the same model, with its initial set as a union of about so many parts. */
    static ModelData of(ModelData model, int pieces) {
        Hpz whole = model.initialSet();
        List<Part> parts = new ArrayList<>();
        for (Part part : whole.parts()) {
            List<Factor> factors = Parts.usedFactors(part.values()).stream()
                    .filter(factor -> !factor.isBinary())
                    .toList();
            halve(part, factors, Map.of(), 0, pieces / whole.parts().size(), parts);
        }
        return model.startingFrom(new Domain(model.initial().form(), Hpz.of(whole.dimension(), parts)));
    }

    /** Halves the factors in turn. */
    private static void halve(
            Part part, List<Factor> factors, Map<Factor, Interval> box, int depth, int pieces, List<Part> parts) {
        if (pieces < 2 || factors.isEmpty()) {
            parts.add(box.isEmpty() ? part : FactorRestriction.restrict(part, box));
            return;
        }
        Factor factor = factors.get(depth % factors.size());
        Interval side = box.getOrDefault(factor, Interval.UNIT);
        Map<Factor, Interval> half = new HashMap<>(box);
        half.put(factor, Interval.of(side.lower(), side.midpoint()));
        halve(part, factors, half, depth + 1, pieces / 2, parts);
        half.put(factor, Interval.of(side.midpoint(), side.upper()));
        halve(part, factors, half, depth + 1, pieces - pieces / 2, parts);
    }
}
