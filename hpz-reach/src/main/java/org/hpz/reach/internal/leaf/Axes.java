package org.hpz.reach.internal.leaf;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** The principal axes of a group of leaves, with each coordinate measured against the group's box. */
final class Axes {
    private Axes() {}

    /** Returns the axes as weights of the coordinates, given each leaf's box and the box of them all. */
    static List<List<Interval>> of(List<Leaf> leaves, List<List<Interval>> boxes, List<Interval> whole) {
        int n = whole.size();
        double[] scales = new double[n];
        for (int i = 0; i < n; i++) {
            scales[i] = whole.get(i).radius() > 1e-300 ? 1 / whole.get(i).radius() : 0;
        }
        R064Store scatter = R064Store.FACTORY.make(n, n);
        double[] vector = new double[n];
        for (int index = 0; index < leaves.size(); index++) {
            Leaf leaf = leaves.get(index);
            List<Interval> box = boxes.get(index);
            for (int term = 0; term < leaf.basis().size(); term++) {
                for (int i = 0; i < n; i++) {
                    double offset = term == 0
                            ? box.get(i).midpoint() - whole.get(i).midpoint()
                            : leaf.values().get(i).coefficient(term);
                    vector[i] = scales[i] == 0 ? 0 : offset * scales[i];
                }
                for (int i = 0; i < n; i++) {
                    for (int j = 0; j < n && vector[i] != 0; j++) {
                        scatter.add(i, j, vector[i] * vector[j]);
                    }
                }
            }
        }
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(scatter, true);
        List<List<Interval>> axes = new ArrayList<>();
        if (!Double.isFinite(scatter.norm()) || !eigen.decompose(scatter)) {
            return axes;
        }
        MatrixStore<Double> vectors = eigen.getV();
        for (int j = 0; j < n; j++) {
            List<Interval> axis = new ArrayList<>(n);
            for (int i = 0; i < n; i++) {
                double weight = vectors.doubleValue(i, j) * scales[i];
                axis.add(Interval.point(Double.isFinite(weight) ? weight : 0));
            }
            axes.add(axis);
        }
        return axes;
    }
}
