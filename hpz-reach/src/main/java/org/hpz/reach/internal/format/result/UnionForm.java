package org.hpz.reach.internal.format.result;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.sets.SetBuilder;
import org.hpz.reach.internal.sets.SetWriter;

/**
 * Writes a set as the union of its pieces, since the matrices of one tuple grow with the square of their number. A box
 * is written with all its digits: a safe region must not grow, and an undecided one must not shrink. Any other piece is
 * cut to the box of its ranges, since a tuple is rounded outward and has no ranges.
 */
final class UnionForm {
    /** It matters only for nonlinear images, which results do not hold. */
    private static final double TOLERANCE = 0.01;

    private UnionForm() {}

    static Object toJson(Hpz set) {
        List<Object> pieces = new ArrayList<>();
        for (Part piece : set.parts()) {
            pieces.add(toJson(piece));
        }
        if (pieces.isEmpty()) {
            return Map.of("empty", set.dimension());
        }
        return pieces.size() == 1 ? pieces.get(0) : Map.of("union", pieces);
    }

    private static Object toJson(Part piece) {
        if (isBox(piece)) {
            return box(piece);
        }
        Object tuple = SetWriter.toJson(Hpz.of(piece));
        return hasBox(piece) ? Map.of("intersection", List.of(tuple, box(piece))) : tuple;
    }

    private static boolean hasBox(Part piece) {
        return piece.values().stream().map(Polynomial::range).allMatch(side -> !side.isEmpty() && side.isBounded());
    }

    static Hpz read(DocNode set) {
        return set.locate(() -> SetBuilder.build(SetReader.read(set), TOLERANCE));
    }

    /** Whether there are no constraints, and each coordinate is affine in continuous factors of its own. */
    private static boolean isBox(Part piece) {
        Set<Factor> used = new HashSet<>();
        for (Polynomial row : piece.values()) {
            for (int term = 1; term < row.basis().size(); term++) {
                if (row.coefficient(term) != 0) {
                    Monomial monomial = row.basis().monomial(term);
                    Factor factor = row.basis().factor(monomial.place(0));
                    if (monomial.degree() != 1 || factor.isBinary() || !used.add(factor)) {
                        return false;
                    }
                }
            }
        }
        return piece.constraints().isEmpty() && hasBox(piece);
    }

    /** Returns the two ends of a bounded interval, exactly. */
    private static List<BigDecimal> ends(Interval side) {
        return List.of(new BigDecimal(side.lower()), new BigDecimal(side.upper()));
    }

    private static Object box(Part piece) {
        return Map.of(
                "box", piece.values().stream().map(row -> ends(row.range())).toList());
    }
}
