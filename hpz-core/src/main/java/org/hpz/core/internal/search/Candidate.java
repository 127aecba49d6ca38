package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.Witness;

/** Values of factors, judged against a part's own rows and not against anything compiled from them. */
public final class Candidate {
    private final Part part;
    private final int index;
    private final Map<Factor, Double> factors;
    private final IdentityHashMap<Basis, double[]> byBasis = new IdentityHashMap<>(4);

    /** Takes over the map. Its values must be ones that the factors can take; a missing one is 0, or 1 if binary. */
    public Candidate(Part part, int index, Map<Factor, Double> factors) {
        this.part = part;
        this.index = index;
        this.factors = factors;
    }

    /** Returns whether the constraints and the coordinates' ranges are met as closely as a witness must. */
    public boolean isWitness() {
        return meetsConstraints(false) && unmetRanges().isEmpty();
    }

    /** Returns whether the constraints are met up to rounding, or else up to what a witness is allowed. */
    public boolean meetsConstraints(boolean upToRounding) {
        for (Constraint constraint : part.constraints()) {
            if (!meets(constraint.row(), constraint.bounds(), upToRounding)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the coordinates whose polynomial is outside the row's own range here. */
    List<Polynomial> unmetRanges() {
        List<Polynomial> unmet = new ArrayList<>();
        for (Polynomial row : part.values()) {
            if (!meets(row, Interval.ENTIRE, false)) {
                unmet.add(row);
            }
        }
        return unmet;
    }

    /** Returns the answer that this is a point of the set. It must be a witness. */
    public Emptiness answer() {
        boolean exact = true;
        for (Constraint constraint : part.constraints()) {
            exact = exact && meetsExactly(constraint);
        }
        return new Emptiness.NonEmpty(witness(), exact ? Rigor.PROVED : Rigor.NUMERICAL);
    }

    Witness witness() {
        return witness(-1, 0);
    }

    /** Returns the witness with one coordinate at the end of its error radius that the sign points to. */
    public Witness witness(int coordinate, double sign) {
        List<Double> point = new ArrayList<>(part.values().size());
        for (Polynomial row : part.values()) {
            double push = point.size() == coordinate && Double.isFinite(row.error()) ? sign * row.error() : 0;
            double value = row.valueAt(valuesOn(row.basis())) + push;
            point.add(Math.max(row.range().lower(), Math.min(row.range().upper(), value)) + 0.0);
        }
        Map<Factor, Double> all = new HashMap<>(factors);
        Basis done = Basis.CONSTANT;
        for (Polynomial row : part.rows()) {
            if (!row.basis().equals(done)) {
                done = row.basis();
                double[] values = valuesOn(done);
                for (int place = 0; place < values.length; place++) {
                    all.put(done.factor(place), values[place]);
                }
            }
        }
        return new Witness(index, all, point);
    }

    private boolean meets(Polynomial row, Interval bounds, boolean upToRounding) {
        Interval within = bounds.intersect(row.range());
        Tolerance tolerance = Tolerance.of(row);
        double value = row.valueAt(valuesOn(row.basis()));
        double miss = Math.max(within.lower() - value, value - within.upper());
        return !within.isEmpty() && miss <= row.error() + (upToRounding ? tolerance.noise() : tolerance.allowed());
    }

    private boolean meetsExactly(Constraint constraint) {
        Polynomial row = constraint.row();
        Basis basis = row.basis();
        double[] values = valuesOn(basis);
        double magnitude = Math.abs(row.coefficient(0)) + row.spread();
        double rounding = Rounding.sumError(magnitude, basis.size() + 4 * basis.headFactorCount() + 2);
        if (constraint.bounds().contains(Interval.around(row.valueAt(values), Rounding.addUp(rounding, row.error())))) {
            return true;
        }
        Interval sum = Interval.around(0, row.error());
        for (int term = 0; term < basis.size(); term++) {
            if (row.coefficient(term) != 0) {
                Monomial monomial = basis.monomial(term);
                Interval product = Interval.point(row.coefficient(term));
                for (int i = 0; i < monomial.length(); i++) {
                    product = product.times(
                            Interval.point(values[monomial.place(i)]).power(monomial.exponent(i)));
                }
                sum = sum.plus(product);
            }
        }
        return constraint.bounds().contains(sum);
    }

    private double[] valuesOn(Basis basis) {
        double[] values = byBasis.get(basis);
        if (values == null) {
            values = new double[basis.factorCount()];
            for (int place = 0; place < values.length; place++) {
                Double value = factors.get(basis.factor(place));
                values[place] = value != null ? value : basis.factor(place).isBinary() ? 1 : 0;
            }
            byBasis.put(basis, values);
        }
        return values;
    }
}
