package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Gives leaves a new head, whose factors are the sides of their box. */
final class Restart {
    /** The highest order of a head. With many factors it is lower. */
    static final int ORDER = 5;

    /** A slab is kept if it leaves less than this share of the box's width. */
    private static final double CUTTING = 0.95;

    private static final double NEGLIGIBLE = 1e-9;

    private Restart() {}

    /** Keeps the past: the old factors become generators, and one constraint for each side ties them to the new ones. */
    static ReachLeaf tied(Candidates old) {
        List<Polynomial> fresh = TaylorModels.ofBox(old.box(), ORDER);
        List<Constraint> constraints = new ArrayList<>(old.leaf().constraints());
        Basis joint = fresh.get(0)
                .basis()
                .withGenerators(Parts.usedFactors(old.leaf().part().rows()));
        for (int i = 0; i < fresh.size(); i++) {
            if (fresh.get(i).spread() > 0) {
                constraints.add(Constraint.zero(
                        fresh.get(i).on(joint).minus(old.leaf().values().get(i).on(joint))));
            }
        }
        Part part = new Part(fresh, constraints);
        return ReachLeaf.taylor(joint, part.withRows(Polynomial.on(joint, part.rows())), Origin.UNKNOWN);
    }

    /** Forgets the past: returns the box of some candidates, cut by slabs along the directions in which they are thin. */
    static Candidates around(List<Candidates> members, LeafAlgebra algebra) {
        List<Interval> box = Candidates.hull(members);
        ReachLeaf fresh = ReachLeaf.ofBox(box, ORDER);
        if (!fresh.isBounded()) {
            return new Candidates(fresh, box);
        }
        List<Constraint> slabs = new ArrayList<>();
        for (double[] normal : normals(members, box)) {
            Interval bounds = Interval.EMPTY;
            for (Candidates member : members) {
                bounds = bounds.hull(Candidates.range(
                        member.leaf(), along(normal, member.leaf().values()), algebra));
            }
            Polynomial row = along(normal, fresh.values());
            if (!bounds.isEmpty() && bounds.width() < CUTTING * row.range().width()) {
                slabs.add(new Constraint(row, bounds));
            }
        }
        return new Candidates(fresh.with(new Part(fresh.values(), slabs)), box);
    }

    private static Polynomial along(double[] normal, List<Polynomial> values) {
        return Polynomial.affine(
                Interval.ZERO, Arrays.stream(normal).mapToObj(Interval::point).toList(), values);
    }

    /** Returns what is left of each coordinate when those before it are known, and likewise for those after it. Any would be sound. */
    private static List<double[]> normals(List<Candidates> members, List<Interval> box) {
        int size = box.size();
        double[][] covariance = new double[size][size];
        for (Candidates member : members) {
            double[][] terms = conditioned(member.leaf());
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    double apart = (member.box().get(i).midpoint() - box.get(i).midpoint())
                            * (member.box().get(j).midpoint() - box.get(j).midpoint());
                    covariance[i][j] += LinearProgram.dot(terms[i], terms[j]) + apart;
                }
            }
        }
        List<Integer> order = new ArrayList<>(IntStream.range(0, size)
                .filter(i -> box.get(i).width() > NEGLIGIBLE * box.get(i).magnitude() && covariance[i][i] > 0)
                .boxed()
                .toList());
        List<double[]> normals = residuals(covariance, order);
        Collections.reverse(order);
        normals.addAll(residuals(covariance, order));
        normals.removeIf(normal -> !Arrays.stream(normal).allMatch(Double::isFinite)
                || Arrays.stream(normal).filter(entry -> entry != 0).count() < 2);
        return normals;
    }

    private static List<double[]> residuals(double[][] covariance, List<Integer> order) {
        List<double[]> normals = new ArrayList<>();
        List<double[]> duals = new ArrayList<>();
        List<double[]> spanning = new ArrayList<>();
        for (int i : order) {
            double[] normal = new double[covariance.length];
            normal[i] = 1;
            for (int j = 0; j < spanning.size(); j++) {
                subtract(
                        normal,
                        LinearProgram.dot(normal, duals.get(j)) / LinearProgram.dot(spanning.get(j), duals.get(j)),
                        spanning.get(j));
            }
            double[] dual = Arrays.stream(covariance)
                    .mapToDouble(row -> LinearProgram.dot(row, normal))
                    .toArray();
            normals.add(normal);
            if (LinearProgram.dot(normal, dual) > NEGLIGIBLE * covariance[i][i]) {
                spanning.add(normal);
                duals.add(dual);
            }
        }
        return normals;
    }

    /** Returns the values' terms after the constraints, as a Kalman filter would have them if all factors were Gaussian. */
    private static double[][] conditioned(ReachLeaf leaf) {
        List<Polynomial> rows = leaf.part().rows();
        int values = leaf.values().size();
        int terms = leaf.basis().size();
        double[][] vectors = new double[rows.size()][];
        for (int i = 0; i < vectors.length; i++) {
            Polynomial row = rows.get(i);
            vectors[i] = Arrays.copyOf(row.coefficients(), terms + rows.size());
            vectors[i][0] = 0;
            Interval slack = i < values
                    ? Interval.ZERO
                    : leaf.constraints().get(i - values).bounds().intersect(row.range());
            vectors[i][terms + i] = row.error() + (slack.isEmpty() ? 0 : slack.radius());
        }
        for (int c = vectors.length - 1; c >= values; c--) {
            double length = LinearProgram.dot(vectors[c], vectors[c]);
            for (int i = 0; i < c && length > 0 && Double.isFinite(length); i++) {
                subtract(vectors[i], LinearProgram.dot(vectors[i], vectors[c]) / length, vectors[c]);
            }
        }
        return vectors;
    }

    private static void subtract(double[] from, double weight, double[] other) {
        for (int i = 0; i < from.length; i++) {
            from[i] -= weight * other[i];
        }
    }
}
