package org.hpz.reach.internal.post.leaf;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * The product of a leaf with one part of a step's inputs.
 *
 * @param leaf its values go on with the inputs
 * @param inputs the inputs' rows in their own factors
 */
public record DrivenLeaf(ReachLeaf leaf, List<Polynomial> inputs) {
    /** Multiplies a leaf by a part whose rows are on one basis. The part gets factors of its own. */
    public static DrivenLeaf of(ReachLeaf leaf, Part part) {
        if (part.values().isEmpty()) {
            return new DrivenLeaf(leaf, List.of());
        }
        Basis given = part.values().get(0).basis();
        List<Factor> fresh = new ArrayList<>(given.factorCount());
        for (int place = 0; place < given.factorCount(); place++) {
            fresh.add(given.factor(place).isBinary() ? Factor.binary() : Factor.continuous());
        }
        Basis own = given.withFactors(fresh);
        // Generators alone go behind the leaf's own, which spares the search for a common basis.
        Basis joint = given.headFactorCount() == 0 ? leaf.basis().withGenerators(fresh) : null;
        List<Polynomial> values = new ArrayList<>(leaf.values());
        List<Polynomial> alone = new ArrayList<>(part.values().size());
        for (Polynomial row : part.values()) {
            values.add(moved(row, own, joint));
            alone.add(row.renamed(own));
        }
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        for (Constraint constraint : part.constraints()) {
            constraints.add(new Constraint(moved(constraint.row(), own, joint), constraint.bounds()));
        }
        return new DrivenLeaf(leaf.on(joint == null ? leaf.basis() : joint, new Part(values, constraints)), alone);
    }

    private static Polynomial moved(Polynomial row, Basis own, @Nullable Basis joint) {
        if (joint == null) {
            return row.renamed(own);
        }
        double[] coefficients = new double[joint.size()];
        coefficients[0] = row.coefficient(0);
        for (int j = 1; j <= own.factorCount(); j++) {
            coefficients[coefficients.length - own.factorCount() + j - 1] = row.coefficient(j);
        }
        return Polynomial.of(joint, coefficients, row.error(), row.range());
    }
}
