package org.hpz.core.internal.geometry;

import java.util.List;
import org.hpz.core.Answer;
import org.hpz.core.InputException;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.spi.Budget;

/** The vertices of a union of polytopes. */
public final class Corners {
    private static final long NODES = 2_000;

    private Corners() {}

    /** With rounded numbers they are those of a superset, which may have slivers of its own. So each needs a witness beside it. */
    public static List<List<List<Double>>> of(PolyhedralSet known, Subsets.Operand set, Budget budget) {
        List<List<List<Double>>> parts = known.vertices();
        if (!known.isExact()) {
            Leeway leeway = Leeway.of(set.enclosure());
            if (parts.stream()
                    .flatMap(List::stream)
                    .anyMatch(vertex -> set.meets(leeway.around(vertex), budget.withNodes(NODES)) != Answer.YES)) {
                throw new InputException(
                        "rounding hides the vertices of this set, as where its polytopes touch; write it in rational numbers");
            }
        }
        return parts;
    }
}
