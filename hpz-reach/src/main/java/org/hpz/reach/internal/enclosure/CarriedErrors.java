package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;

/**
 * Carries the errors of a long computation from stage to stage as generators. An error radius grows with the sum of the
 * magnitudes of a stage's terms, even where the stage contracts, as a substep of a stiff flow does. A generator goes through the
 * stage's linear part instead. Where there are too many, they are covered by one for each direction, as in Lohner's QR method.
 */
final class CarriedErrors {
    /** The stages between two covers. Each cover wraps a little, and each stage without one makes the rows longer. */
    private static final int STAGES = 6;

    /** The generators that were made here. The others belong to the set, and must stay. */
    private final Set<Factor> own = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Returns rows for the same values, with next to no error radius. */
    List<Polynomial> handOver(List<Polynomial> given) {
        List<Polynomial> aligned = Polynomial.align(given);
        List<Polynomial> rows = Polynomial.errorsAsGenerators(aligned, row -> 0);
        Basis basis = rows.get(0).basis();
        for (int place = aligned.get(0).basis().factorCount(); place < basis.factorCount(); place++) {
            own.add(basis.factor(place));
        }
        return own.size() > STAGES * rows.size() ? covered(rows) : rows;
    }

    private List<Polynomial> covered(List<Polynomial> rows) {
        Basis basis = rows.get(0).basis();
        int shift = basis.headSize() - basis.headFactorCount();
        int[] kept = IntStream.range(0, basis.size())
                .filter(term -> term < basis.headSize() || !own.contains(basis.factor(term - shift)))
                .toArray();
        double[][] columns = IntStream.range(basis.headSize(), basis.size())
                .filter(term -> own.contains(basis.factor(term - shift)))
                .mapToObj(term ->
                        rows.stream().mapToDouble(row -> row.coefficient(term)).toArray())
                .toArray(double[][]::new);
        Parallelotope cover = new Parallelotope(columns, rows.size());
        List<Factor> generators = new ArrayList<>();
        for (int i = basis.headSize(); i < kept.length; i++) {
            generators.add(basis.factor(kept[i] - shift));
        }
        own.clear();
        for (int side = 0; side < cover.sides(); side++) {
            Factor fresh = Factor.continuous();
            own.add(fresh);
            generators.add(fresh);
        }
        Basis target = basis.head().withGenerators(generators);
        List<Polynomial> result = new ArrayList<>(rows.size());
        for (Polynomial row : rows) {
            int i = result.size();
            double[] coefficients = new double[target.size()];
            Arrays.setAll(
                    coefficients, at -> at < kept.length ? row.coefficient(kept[at]) : cover.side(at - kept.length, i));
            result.add(Polynomial.of(target, coefficients, Rounding.addUp(row.error(), cover.margin(i)), row.range()));
        }
        return result;
    }
}
