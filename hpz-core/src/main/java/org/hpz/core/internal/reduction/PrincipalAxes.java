package org.hpz.core.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.number.Rounding;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The directions in which some vectors spread, after each coordinate is scaled to about one. They are nearly orthonormal;
 * nothing that is built on them relies on that for soundness.
 */
public final class PrincipalAxes {
    private final double[] scales;

    /** One axis in each column. */
    private final double[][] axes;

    /** Scales each coordinate by a power of two near its largest entry, which takes no rounding. */
    public static PrincipalAxes of(List<double[]> vectors, int dimension) {
        double[] sizes = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            for (double[] vector : vectors) {
                sizes[i] = Math.max(sizes[i], Math.abs(vector[i]));
            }
            sizes[i] = Math.scalb(1.0, Math.getExponent(sizes[i]));
        }
        return new PrincipalAxes(vectors, sizes);
    }

    /** Takes the size of each coordinate. */
    PrincipalAxes(List<double[]> vectors, double[] sizes) {
        int dimension = sizes.length;
        scales = Arrays.stream(sizes)
                .map(size -> Math.max(0x1p-400, Math.min(0x1p400, size)))
                .toArray();
        R064Store moments = R064Store.FACTORY.make(dimension, dimension);
        for (double[] vector : vectors) {
            for (int i = 0; i < dimension; i++) {
                for (int k = 0; k < dimension && vector[i] != 0; k++) {
                    moments.add(i, k, bounded(vector[i] / scales[i]) * bounded(vector[k] / scales[k]));
                }
            }
        }
        Eigenvalue<Double> eigenvalues = Eigenvalue.R064.make(moments, true);
        MatrixStore<Double> directions =
                eigenvalues.decompose(moments) ? eigenvalues.getV() : R064Store.FACTORY.makeIdentity(dimension);
        axes = directions.toRawCopy2D();
    }

    private static double bounded(double value) {
        return Math.max(-2, Math.min(2, value));
    }

    /** Returns coordinate i of axis k. */
    public double axis(int k, int i) {
        return axes[i][k] * scales[i];
    }

    /** Returns the weight of coordinate i in the position along axis k. */
    public double projection(int k, int i) {
        return axes[i][k] / scales[i];
    }

    /**
     * Returns one generator for each axis, whose zonotope holds that of the given generators up to a box.
     *
     * @param errors receives the radii of that box, which are of the size of rounding
     */
    public List<double[]> cover(List<double[]> generators, double[] errors) {
        int dimension = scales.length;
        double[] lengths = new double[dimension];
        double[] misses = new double[dimension];
        double[] sizes = new double[dimension];
        double[] along = new double[dimension];
        for (double[] generator : generators) {
            for (int k = 0; k < dimension; k++) {
                along[k] = 0;
                for (int i = 0; i < dimension; i++) {
                    along[k] += projection(k, i) * generator[i];
                }
                lengths[k] = Rounding.addUp(lengths[k], Math.abs(along[k]));
            }
            for (int i = 0; i < dimension; i++) {
                double miss = generator[i];
                sizes[i] += Math.abs(miss);
                for (int k = 0; k < dimension; k++) {
                    miss -= axis(k, i) * along[k];
                    sizes[i] += Math.abs(axis(k, i) * along[k]);
                }
                misses[i] = Rounding.addUp(misses[i], Math.abs(miss));
            }
        }
        for (int i = 0; i < dimension; i++) {
            // One more rounding than the misses have had covers the products below.
            double size = Rounding.inflate(sizes[i], generators.size() * (dimension + 2));
            errors[i] = size == 0 ? 0 : Rounding.addUp(misses[i], Rounding.sumError(size, dimension + 4));
        }
        List<double[]> cover = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            double[] generator = new double[dimension];
            for (int i = 0; i < dimension; i++) {
                generator[i] = axis(k, i) * lengths[k];
            }
            cover.add(generator);
        }
        return cover;
    }
}
