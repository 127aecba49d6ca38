package org.hpz.core.internal.algebra;

import java.util.List;
import java.util.Objects;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * How much of a row is owed to the rounding of exact operations. A set holds the real result, which is all that a proof
 * needs. A witness is a point of the real result only if what rounding has added is small.
 *
 * <p>A large rounding error becomes a marked factor, so that it passes through later maps without being wrapped in boxes.
 * A row that comes from elsewhere, such as from an enclosure, has no accuracy and counts as it is, with its error.
 *
 * @param rounding how far the row may lie from the real one, without the terms that hold a marked factor
 * @param scale how much the row varied before any cancellation or cut; zero for a constant
 * @param doubtful whether some constraint of its part may be met only through rounding, so that the part may be empty
 */
public record Accuracy(double rounding, double scale, boolean doubtful) {
    /** A witness may miss by this share of a row's scale. */
    public static final double WITNESS_ERROR = 1e-9;

    /** This share of a number is what a few hundred operations on it may lose. */
    private static final double NOISE = 1e-13;

    /** Rounding above this share of a width is large beside a set, however far from zero that lies. */
    private static final double LARGE = 1e-6;

    /** What a constant near zero, which has no size to be measured against, may be off by. */
    private static final double CONSTANT_ERROR = 1e-10;

    /** The private members of rows and factors that this class needs. */
    public interface Access {
        @Nullable
        Accuracy of(Polynomial row);

        Polynomial with(Polynomial row, Accuracy accuracy);

        Factor roundingFactor();

        boolean isRounding(Factor factor);
    }

    private static volatile @Nullable Access access;

    /** Is called when {@link Factor} or {@link Polynomial} is loaded, so before any of them is asked about. */
    public static void install(Access given) {
        access = given;
    }

    private static Access access() {
        return Objects.requireNonNull(access);
    }

    static Accuracy of(Polynomial row) {
        Accuracy known = access().of(row);
        return known != null ? known : new Accuracy(0, row.spread() + row.error(), false);
    }

    /** Returns the side of a box whose ends may lie so far from the real ones. */
    public static Polynomial ofSide(Polynomial side, double rounding) {
        // This is part of the side's own factor, so it would be wrapped in a box by each map. It is kept only if it
        // matters.
        boolean matters = rounding > WITNESS_ERROR * side.spread();
        return new Accuracy(matters ? rounding : 0, side.spread(), false).on(side);
    }

    /** Returns the row with this accuracy. */
    Polynomial on(Polynomial row) {
        return access().with(row, this);
    }

    /** Returns a new continuous factor that stands for rounding. */
    static Factor roundingFactor() {
        return access().roundingFactor();
    }

    public static boolean isRounding(Factor factor) {
        return access().isRounding(factor);
    }

    /** Returns how far the row may lie from the real one. */
    static double totalRounding(Polynomial row) {
        double sum = of(row).rounding;
        Basis basis = row.basis();
        if (basis.factors().stream().anyMatch(Accuracy::isRounding)) {
            for (int term = 1; term < basis.size(); term++) {
                if (row.coefficient(term) != 0 && holdsRounding(basis.monomial(term), basis.factors())) {
                    sum = Rounding.addUp(sum, Math.abs(row.coefficient(term)));
                }
            }
        }
        return sum;
    }

    /** Returns how much a row varied before any cut. */
    public static double scale(Polynomial row) {
        return Math.max(of(row).scale, row.spread());
    }

    /** Returns how far the row may lie from the real one, with the rounding that is too small to be kept track of. */
    public static double slack(Polynomial row) {
        return totalRounding(row) + 2 * WITNESS_ERROR * scale(row) + NOISE * Math.abs(row.coefficient(0));
    }

    static boolean holdsRounding(Monomial monomial, List<Factor> factors) {
        for (int i = 0; i < monomial.length(); i++) {
            if (isRounding(factors.get(monomial.place(i)))) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the real part may be empty even if this one is not. */
    public static boolean isDoubtful(Part part) {
        return part.values().stream().anyMatch(row -> of(row).doubtful);
    }

    /** Returns the part as one that gives proofs, but no witness. */
    public static Part doubted(Part part) {
        List<Polynomial> values = part.values().stream()
                .map(row -> new Accuracy(of(row).rounding, of(row).scale, true).on(row))
                .toList();
        return new Part(values, part.constraints());
    }

    /** Returns whether each point of the part is one of the real set, as nearly as a witness must be. */
    public static boolean hasWitnesses(Part part) {
        return !isDoubtful(part) && part.values().stream().allMatch(Accuracy::isAccurate);
    }

    /** Returns whether the row's values are the real ones, as nearly as a witness must be or as doubles can say. */
    static boolean isAccurate(Polynomial row) {
        return isSharp(row) || totalRounding(row) <= NOISE * Math.abs(row.coefficient(0));
    }

    /** Returns whether the row is accurate enough to be compared with a number. */
    static boolean isSharp(Polynomial row) {
        return isDecisive(totalRounding(row), of(row).scale, Math.abs(row.coefficient(0)), width(row));
    }

    /** Returns the rounding that a point of the row must be widened by before it is computed with; mostly zero. */
    public static double blur(Polynomial row) {
        double rounding = totalRounding(row);
        return isSharp(row) && rounding <= LARGE ? 0 : rounding;
    }

    /**
     * Returns whether a comparison that is off by so much rounding still tells about the real sets.
     *
     * @param magnitude the size of the numbers that are compared
     * @param width that of the smaller set
     */
    static boolean isDecisive(double rounding, double scale, double magnitude, double width) {
        return Double.isFinite(rounding)
                && rounding <= (scale > 0 ? WITNESS_ERROR * scale : CONSTANT_ERROR) + NOISE * magnitude
                && rounding <= Math.max(LARGE * width, WITNESS_ERROR);
    }

    /** Returns what rounding must be small beside. A constant has no shape that rounding could hide. */
    static double width(Polynomial row) {
        double scale = of(row).scale;
        return scale == 0 ? Double.POSITIVE_INFINITY : Math.max(row.spread(), Math.min(scale, 1));
    }

    /** Returns whether the rounding of the row's largest values hides its shape where they are small. */
    public static boolean isWide(Polynomial row, double spread) {
        return row.spread() > spread && row.basis().headFactorCount() > 0;
    }
}
