package org.hpz.core.internal.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.Constraint;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.reduction.PrincipalAxes;

/** Chooses the normals that the polytopes of an outline share. Their entries are whole numbers. No proof rests on the choice. */
final class Normals {
    /** About the sum of a normal's magnitudes. A facet then takes four digits, and lies within 1/9000 of the frame's width. */
    private static final double LENGTH = 9000;

    /** Each candidate costs a linear program for each member of each group on which it is tried. */
    private static final int TRIED_GROUPS = 8;

    private static final int TRIED_MEMBERS = 3;

    /** The points in each group's box. Enough to tell a facet that cuts off a percent. */
    private static final int POINTS = 256;

    /** The slopes that are tried between two axes. With more than a few axes the pairs alone are many. */
    private static final double[] FINE_SLOPES = {1, 0.6, 1 / 0.6, 0.3, 1 / 0.3};

    private static final int FEW_AXES = 3;

    /** An axis is paired with the so many next ones. Pairs of all would grow with the square. */
    private static final int PARTNERS = 6;

    private Normals() {}

    /** Returns the normals of the frame's sides, in the order of {@link Fragment#end}. */
    static List<double[]> ofSides(int axes) {
        List<double[]> normals = new ArrayList<>();
        for (int end = 0; end < 2 * axes; end++) {
            double[] normal = new double[axes];
            normal[end / 2] = end % 2 == 0 ? -LENGTH : LENGTH;
            normals.add(normal);
        }
        return normals;
    }

    /** Returns the four normals of a slope between two axes. */
    static List<double[]> diagonals(int axes, int first, int second, double slope) {
        List<double[]> normals = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] direction = new double[axes];
            direction[first] = 1;
            direction[second] = sign * slope;
            addBothWays(direction, normals);
        }
        return normals;
    }

    /** Returns at most so many slanted normals. Each cuts most off the boxes of some groups, beyond those before it. */
    static List<double[]> slanted(List<Group> groups, int axes, int count) {
        List<Group> tried = Group.spaced(groups, TRIED_GROUPS).stream()
                .map(group -> group.sample(TRIED_MEMBERS, axes))
                .toList();
        List<double[]> candidates = candidates(tried, axes);
        List<BitSet> cutOff = candidates.stream().map(normal -> new BitSet()).toList();
        SplittableRandom random = new SplittableRandom(0);
        for (int g = 0; g < tried.size(); g++) {
            double[] sides = tried.get(g).bounds(ofSides(axes));
            double[] bounds = tried.get(g).bounds(candidates);
            double[] point = new double[axes];
            for (int p = 0; p < POINTS; p++) {
                Arrays.setAll(
                        point, i -> (random.nextDouble() * (sides[2 * i] + sides[2 * i + 1]) - sides[2 * i]) / LENGTH);
                for (int c = 0; c < bounds.length; c++) {
                    cutOff.get(c).set(g * POINTS + p, LinearProgram.dot(candidates.get(c), point) > bounds[c]);
                }
            }
        }
        List<double[]> chosen = new ArrayList<>();
        while (chosen.size() < count && cutOff.stream().anyMatch(points -> !points.isEmpty())) {
            BitSet best = cutOff.stream()
                    .max(Comparator.comparingInt(BitSet::cardinality))
                    .orElseThrow();
            chosen.add(candidates.get(cutOff.indexOf(best)));
            BitSet gone = (BitSet) best.clone();
            cutOff.forEach(points -> points.andNot(gone));
        }
        return chosen;
    }

    private static List<double[]> candidates(List<Group> groups, int axes) {
        List<double[]> candidates = new ArrayList<>();
        for (int first = 0; first < axes; first++) {
            for (int second = first + 1; second < Math.min(axes, first + 1 + PARTNERS); second++) {
                for (double slope : axes <= FEW_AXES ? FINE_SLOPES : new double[] {1}) {
                    candidates.addAll(diagonals(axes, first, second, slope));
                }
            }
        }
        for (Group group : groups) {
            PrincipalAxes principal = PrincipalAxes.of(spread(group, axes), axes);
            for (int k = 0; k < axes; k++) {
                double[] direction = new double[axes];
                for (int i = 0; i < axes; i++) {
                    direction[i] = principal.projection(k, i);
                }
                addBothWays(direction, candidates);
            }
            Fragment member = group.members.get(0);
            for (Constraint constraint : member.part.constraints()) {
                addBothWays(normalOf(constraint.row(), member.part.values()), candidates);
            }
        }
        return candidates;
    }

    /** Returns the terms of the members, and their offsets from the first. */
    private static List<double[]> spread(Group group, int axes) {
        List<Polynomial> first = group.members.get(0).part.values();
        List<double[]> vectors = new ArrayList<>();
        for (Fragment member : group.members) {
            List<Polynomial> values = member.part.values();
            for (int term = 0; term < values.get(0).basis().size(); term++) {
                double[] vector = new double[axes];
                for (int i = 0; i < axes; i++) {
                    vector[i] = values.get(i).coefficient(term)
                            - (term == 0 ? first.get(i).coefficient(0) : 0);
                }
                vectors.add(vector);
            }
        }
        return vectors;
    }

    /** Returns the direction along which a row grows. It is exact if the values are a box, and a guess otherwise. */
    private static double[] normalOf(Polynomial row, List<Polynomial> values) {
        double[] terms = row.coefficients();
        return values.stream()
                .mapToDouble(value -> {
                    double[] own = value.coefficients();
                    own[0] = 0;
                    return value.spread() > 0 ? LinearProgram.dot(own, terms) / LinearProgram.dot(own, own) : 0;
                })
                .toArray();
    }

    private static void addBothWays(double[] direction, List<double[]> normals) {
        double scale = LENGTH / Arrays.stream(direction).map(Math::abs).sum();
        if (scale > 0 && Double.isFinite(scale)) {
            normals.add(Arrays.stream(direction).map(x -> Math.rint(scale * x)).toArray());
            normals.add(Arrays.stream(direction).map(x -> Math.rint(-scale * x)).toArray());
        }
    }
}
