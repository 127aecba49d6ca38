package org.hpz.reach.internal.post.leaf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.PreparedPart;
import org.jspecify.annotations.Nullable;

/**
 * A part of a reachable set, with what is known of how its points came about. Its values are the states, followed by the
 * unknown parameters, and all its rows are on one basis. One thread at a time uses a leaf.
 *
 * <p>A <em>Taylor</em> leaf keeps one complete head in continuous factors from step to step, and all else is an independent
 * generator or an error. A <em>general</em> leaf keeps whatever terms the enclosure and the reduction give it.
 */
public final class ReachLeaf {
    /** What the step that made a leaf knows beyond its rows. It outlasts a reduction and a cut, but not a merge. */
    public interface Remark {}

    private final Part part;
    private final Basis basis;
    private final Origin origin;
    private final boolean taylor;
    private @Nullable Remark remark;
    private @Nullable PreparedPart prepared;

    private ReachLeaf(Part part, Basis basis, Origin origin, boolean taylor) {
        this.part = part;
        this.basis = basis;
        this.origin = origin;
        this.taylor = taylor;
    }

    /** Returns the Taylor leaf of a part, on a basis with the given complete head. Terms that this lacks become errors. */
    public static ReachLeaf taylor(Basis head, Part part, Origin origin) {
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
        return new ReachLeaf(aligned ? part : part.withRows(Polynomial.on(basis, rows)), basis, origin, true);
    }

    /** Returns a Taylor leaf that covers any part, and whose factors say nothing of the past. */
    public static ReachLeaf afresh(Part given, int order) {
        Part part = TaylorModels.withoutBinaries(given);
        Basis basis = part.values().get(0).basis();
        if (basis.order() <= (basis.headFactorCount() == 0 ? 1 : 0)) {
            int count = basis.headFactorCount();
            int affordable = TaylorModels.affordable(count, order, TaylorModels.FRESH_SIZE);
            basis = TaylorModels.head(basis.factors().subList(0, count), affordable);
        }
        return taylor(basis, part, Origin.UNKNOWN);
    }

    /** Returns the Taylor leaf of a box, at the highest order up to the wanted one that is cheap. */
    public static ReachLeaf ofBox(List<Interval> box, int order) {
        return afresh(new Part(TaylorModels.ofBox(box, order), List.of()), order);
    }

    /** Returns the general leaf of a part. */
    public static ReachLeaf general(Part part, Origin origin) {
        Part aligned = part.aligned();
        return new ReachLeaf(aligned, aligned.values().get(0).basis(), origin, false);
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

    public boolean isTaylor() {
        return taylor;
    }

    public List<Polynomial> values() {
        return part.values();
    }

    public List<Constraint> constraints() {
        return part.constraints();
    }

    /** Returns whether every value has a finite range. */
    public boolean isBounded() {
        for (Polynomial value : part.values()) {
            if (!value.range().isBounded()) {
                return false;
            }
        }
        return true;
    }

    /** Returns a leaf of the same kind and origin for another part in these factors, and perhaps in new ones. */
    public ReachLeaf with(Part other) {
        return on(basis, other);
    }

    /** As {@link #with}, but a Taylor leaf starts its basis with the given one, which has this leaf's head. */
    ReachLeaf on(Basis start, Part other) {
        return (taylor ? taylor(start, other, origin) : general(other, origin)).noting(remark);
    }

    /** Returns the leaf of other values over the same factors and constraints. */
    public ReachLeaf withValues(List<Polynomial> values) {
        return with(new Part(values, constraints()));
    }

    public ReachLeaf withOrigin(Origin other) {
        return new ReachLeaf(part, basis, other, taylor).noting(remark);
    }

    public @Nullable Remark remark() {
        return remark;
    }

    public ReachLeaf withRemark(@Nullable Remark other) {
        return new ReachLeaf(part, basis, origin, taylor).noting(other);
    }

    /** Sets the remark of a leaf that has just been made. */
    private ReachLeaf noting(@Nullable Remark given) {
        remark = given;
        return this;
    }

    /** Returns a Taylor leaf on a box of its head's factors, each of which is stretched back to [-1, 1]. */
    public ReachLeaf restrictedTo(List<Interval> box) {
        Part smaller = TaylorModels.withoutIdle(TaylorModels.restricted(part, box));
        return new ReachLeaf(smaller, basis, origin.within(box), taylor).noting(remark);
    }

    /** Returns a row in this leaf's factors, for a Taylor leaf on a basis that starts with the leaf's. */
    Polynomial adopt(Polynomial row) {
        return row.basis() == basis || !taylor ? row : row.on(extended(basis, row.basis()));
    }

    /** Returns the part as the solver has prepared it. A leaf meets only one solver. */
    PreparedPart prepared(EmptinessSolver solver) {
        if (prepared == null) {
            prepared = solver.prepare(part);
        }
        return prepared;
    }
}
