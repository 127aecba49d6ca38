package org.hpz.core.internal.outline;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;

/**
 * A union of polytopes that holds all that a set has within a box.
 *
 * @param normals whole numbers, one for each axis of the frame
 * @param limits for each polytope, the most that each normal times the frame's factors may be
 */
public record Outline(Frame frame, List<double[]> normals, List<double[]> limits) {
    /** Curved parts are halved until each polytope has about so many fragments, whose union is close to their own hull. */
    private static final int FRAGMENTS = 4;

    /**
     * Covers the points of a set that lie in a bounded box.
     *
     * @param slanted the most normals beside those of the box's sides
     * @param polytopes gives the most polytopes, at least one, for a number of normals
     */
    public static Outline of(Hpz set, List<Interval> box, int slanted, IntUnaryOperator polytopes) {
        Frame frame = new Frame(box);
        int axes = frame.axes();
        if (axes == 0) {
            return new Outline(frame, List.of(), List.of(new double[0]));
        }
        int planned = polytopes.applyAsInt(2 * axes + slanted);
        List<Fragment> fragments = Fragment.of(set.parts(), frame, FRAGMENTS * planned);
        List<double[]> normals = Normals.ofSides(axes);
        normals.addAll(Normals.slanted(Group.of(fragments, axes, planned), axes, slanted));
        return new Outline(
                frame, normals, limits(Group.of(fragments, axes, polytopes.applyAsInt(normals.size())), normals));
    }

    /** Returns the bounds of the groups that are not found to be empty. */
    static List<double[]> limits(List<Group> groups, List<double[]> normals) {
        return groups.stream()
                .map(group -> group.bounds(normals))
                .filter(bounds -> Arrays.stream(bounds).allMatch(bound -> bound > Double.NEGATIVE_INFINITY))
                .toList();
    }
}
