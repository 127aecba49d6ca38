package org.hpz.reach.internal.leaf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * A part of a reachable set, with what is known of how its points came about. Its values are the states, followed by the
 * unknown parameters.
 *
 * <p>In the adaptive engine all its rows are on one basis with a complete head, which the methods that bound rows need.
 * One thread at a time uses a leaf.
 */
public final class Leaf {
    private final Part part;
    private final Basis basis;
    private final Origin origin;
    private @Nullable RangeBounder bounder;

    /** Takes a part whose rows are all on the basis. */
    public Leaf(Part part, Basis basis, Origin origin) {
        this.part = part;
        this.basis = basis;
        this.origin = origin;
    }

    /** Returns the leaf of a part, on a basis with the given complete head. Terms that this lacks become errors. */
    public static Leaf on(Basis head, Part part, Origin origin) {
        Basis basis = head;
        Basis seen = head;
        List<Polynomial> rows = part.rows();
        boolean aligned = true;
        for (Polynomial row : rows) {
            aligned &= row.basis() == head;
            if (row.basis() != seen) {
                seen = row.basis();
                basis = extended(basis, seen);
            }
        }
        return new Leaf(aligned ? part : part.withRows(Polynomial.on(basis, rows)), basis, origin);
    }

    /** Returns the basis followed by generators for the other's further factors. */
    private static Basis extended(Basis basis, Basis other) {
        if (other.headFactorCount() == 0 || other.order() == basis.order()) {
            Basis union = basis.union(other);
            if (union.order() == basis.order() && union.headFactorCount() == basis.headFactorCount()) {
                return union;
            }
        }
        Set<Factor> known = Collections.newSetFromMap(new IdentityHashMap<>());
        known.addAll(basis.factors());
        List<Factor> added = new ArrayList<>(other.factors());
        added.removeIf(known::contains);
        return basis.withGenerators(added);
    }

    public Part part() {
        return part;
    }

    public Basis basis() {
        return basis;
    }

    public Origin origin() {
        return origin;
    }

    public List<Polynomial> values() {
        return part.values();
    }

    public List<Constraint> constraints() {
        return part.constraints();
    }

    /** Returns the leaf of other values over the same factors and constraints. */
    public Leaf withValues(List<Polynomial> values) {
        return on(basis, new Part(values, constraints()), origin);
    }

    /** Returns a row in this leaf's factors on a basis that starts with this leaf's. */
    public Polynomial adopt(Polynomial row) {
        return row.basis() == basis ? row : row.on(extended(basis, row.basis()));
    }

    public RangeBounder bounder() {
        if (bounder == null) {
            bounder = new RangeBounder(basis, constraints());
        }
        return bounder;
    }

    /** Adds to the scores how much each of the head's factors bends a row, and how much it moves it. */
    public void weigh(Polynomial row, double scale, double[] bends, double[] slopes) {
        HeadTable table = HeadTable.of(basis);
        double[] head = row.coefficients();
        for (int v = 0; v < Math.min(table.variables, bends.length); v++) {
            bends[v] += scale * table.bend(head, v);
            slopes[v] += scale * Math.abs(head[v + 1]);
        }
    }
}
