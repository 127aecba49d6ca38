package org.hpz.reach.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;

/** Encloses several parts in one box, along the coordinates or along their principal axes, whichever is smaller. */
final class OrientedHull {
    /** A short search takes most of what the constraints say into account. */
    private static final long NODES = 20;

    private OrientedHull() {}

    /** Returns one part, or none if all are shown to be empty. */
    static List<Part> of(List<Part> parts) {
        int dimension = parts.get(0).values().size();
        List<Interval> box = bounds(dimension, parts);
        if (dimension < 2 || !box.stream().allMatch(Interval::isBounded)) {
            return Hpz.box(box).parts();
        }
        PrincipalAxes axes = new PrincipalAxes(spreads(parts, box), dimension);
        Interval[][] forward = new Interval[dimension][dimension];
        Interval[][] back = new Interval[dimension][dimension];
        for (int k = 0; k < dimension; k++) {
            for (int i = 0; i < dimension; i++) {
                forward[k][i] = Interval.point(axes.projection(k, i));
                back[i][k] = Interval.point(axes.axis(k, i));
            }
        }
        List<Interval> turned = bounds(
                dimension,
                parts.stream().map(part -> Parts.linear(part, forward)).toList());
        double gain = 0;
        for (int i = 0; i < dimension; i++) {
            double scale = Math.sqrt(Arrays.stream(back[i])
                    .mapToDouble(entry -> Math.pow(entry.lower(), 2))
                    .sum());
            gain += Math.log(box.get(i).width() / scale + Double.MIN_NORMAL)
                    - Math.log(turned.get(i).width() + Double.MIN_NORMAL);
        }
        if (!(gain > 0.1) || !turned.stream().allMatch(Interval::isBounded)) {
            return Hpz.box(box).parts();
        }
        List<Polynomial> values =
                new ArrayList<>(Parts.affine(Hpz.box(turned).parts().get(0), back, residual(back, forward, box))
                        .values());
        for (int i = 0; i < dimension; i++) {
            values.set(i, values.get(i).within(box.get(i)));
        }
        return List.of(new Part(values, List.of()));
    }

    private static List<Interval> bounds(int dimension, List<Part> parts) {
        return parts.stream().allMatch(part -> part.constraints().isEmpty())
                ? BoundingBox.crude(dimension, parts)
                : Hpz.of(dimension, parts)
                        .bounds(0.05, new BranchAndBound(), Budget.nodes(NODES * parts.size()))
                        .outer();
    }

    /** Returns each part's offset from the middle of the box, and its terms. */
    private static List<double[]> spreads(List<Part> parts, List<Interval> box) {
        List<double[]> vectors = new ArrayList<>();
        for (Part part : parts) {
            List<Polynomial> values = Polynomial.align(part.values());
            for (int term = 0; term < values.get(0).basis().size(); term++) {
                double[] vector = new double[box.size()];
                for (int i = 0; i < vector.length; i++) {
                    vector[i] = values.get(i).coefficient(term)
                            - (term == 0 ? box.get(i).midpoint() : 0);
                }
                vectors.add(vector);
            }
        }
        return vectors;
    }

    /** Encloses x - back forward x over the box, which is what turning there and back loses. */
    private static Interval[] residual(Interval[][] back, Interval[][] forward, List<Interval> box) {
        Interval[] residual = new Interval[box.size()];
        for (int i = 0; i < residual.length; i++) {
            residual[i] = Interval.ZERO;
            for (int j = 0; j < residual.length; j++) {
                Interval entry = i == j ? Interval.ONE : Interval.ZERO;
                for (int k = 0; k < residual.length; k++) {
                    entry = entry.minus(back[i][k].times(forward[k][j]));
                }
                residual[i] = residual[i].plus(entry.times(box.get(j)));
            }
        }
        return residual;
    }
}
