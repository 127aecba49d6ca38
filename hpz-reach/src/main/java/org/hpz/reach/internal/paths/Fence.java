package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.lp.BoxLp;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/**
 * The guards behind which a climb has found lower ground. With modes, a maximum often lies right at such a jump, and
 * the way to it leads along the guard.
 */
final class Fence {
    private static final int MAX_POSTS = 10;

    private final Machine machine;
    private final Adjoint adjoint;
    private final List<Post> posts = new ArrayList<>();

    /** A wall, linearised at the current run so that it holds where {@code value + slopes . move} is positive. */
    private static final class Post {
        final Wall wall;
        final double[] slopes;
        double value;
        int direction;

        /** How far to stay away because the wall curves. */
        double bend;

        Post(Wall wall, int size) {
            this.wall = wall;
            this.slopes = new double[size];
        }
    }

    Fence(Machine machine, Adjoint adjoint) {
        this.machine = machine;
        this.adjoint = adjoint;
    }

    void clear() {
        posts.clear();
    }

    boolean isEmpty() {
        return posts.isEmpty();
    }

    /** Returns the comparisons that the climb has kept to. */
    List<Wall> walls() {
        List<Wall> walls = new ArrayList<>();
        for (Post post : posts) {
            walls.add(post.wall);
        }
        return walls;
    }

    /** Learns from a trial that branched differently at a step. Returns false if that teaches nothing. */
    boolean learn(Run current, Run trial, int step, int size) {
        Wall wall = crossed(current, trial, step);
        if (wall == null) {
            return false;
        }
        double actual = trial.values[wall.sign().slot()];
        for (Post post : posts) {
            if (post.wall.isSameAs(wall)) {
                double expected = post.value;
                for (int i = 0; i < size; i++) {
                    expected += post.slopes[i] * (trial.path.z[i] - current.path.z[i]);
                }
                boolean first = post.bend == 0;
                post.bend = Math.max(post.bend, 1.2 * (expected - post.direction * actual));
                return first && post.bend > 0;
            }
        }
        Post post = new Post(wall, size);
        if (wall.isEquality() || !linearise(post, current)) {
            return false;
        }
        if (posts.size() == MAX_POSTS) {
            posts.remove(0);
        }
        return posts.add(post);
    }

    private @Nullable Wall crossed(Run current, Run trial, int step) {
        current.load(step);
        trial.load(step);
        int mode = current.taken[step];
        if (mode < 0 || mode != trial.taken[step]) {
            Test.Sign sign = mode < 0 ? null : Tests.broken(machine.guards[mode], current.values, trial.values);
            return sign == null ? null : new Wall(step, sign, Wall.GUARDS);
        }
        for (int[] schedule : new int[][] {machine.guardSchedule, machine.modeSchedule[mode]}) {
            for (int slot : schedule) {
                Node node = machine.tape.nodes[slot];
                if (node.op() == Node.Op.IF) {
                    boolean held = Tests.decide(node.test(), current.values) == Tests.HOLDS;
                    Test.Sign sign =
                            Tests.broken(held ? node.test() : node.test().negate(), current.values, trial.values);
                    if (sign != null) {
                        return new Wall(step, sign, mode);
                    }
                }
            }
        }
        return null;
    }

    private boolean linearise(Post post, Run run) {
        Arrays.fill(post.slopes, 0);
        double value = adjoint.ofWall(run, post.wall, post.slopes);
        post.direction = Tests.direction(post.wall.sign(), value);
        post.value = post.direction * value;
        for (int i = 0; i < post.slopes.length; i++) {
            post.slopes[i] *= post.direction;
        }
        double reach = machine.space.reach(post.slopes, post.slopes.length);
        return post.value >= 0 && reach > 0 && Double.isFinite(reach);
    }

    /** Follows the climb to a new run with the same branches. */
    void moveTo(Run run) {
        for (int i = posts.size() - 1; i >= 0; i--) {
            posts.get(i).bend = 0;
            if (!linearise(posts.get(i), run)) {
                posts.remove(i);
            }
        }
    }

    /** Notes that the strides shrink by a factor, and returns whether any wall curves. */
    boolean shrink(double factor) {
        boolean curved = false;
        for (Post post : posts) {
            curved |= post.bend > 0;
            post.bend *= factor * factor;
        }
        return curved;
    }

    /** Writes the best point within the strides and behind all walls, by the gradient. Returns false if there is none. */
    boolean bestPoint(double[] from, double[] gradient, double[] strides, int size, double[] target) {
        Space space = machine.space;
        double[] middle = new double[size];
        double[] radius = new double[size];
        double[] cost = new double[size];
        for (int i = 0; i < size; i++) {
            boolean matters = gradient[i] != 0;
            for (int row = 0; row < posts.size() && !matters; row++) {
                matters = posts.get(row).slopes[i] != 0;
            }
            double stride = matters ? strides[i] * space.width(i) : 0;
            double low = Math.max(space.low[i], from[i] - stride);
            double high = Math.min(space.high[i], from[i] + stride);
            middle[i] = 0.5 * low + 0.5 * high;
            radius[i] = 0.5 * (high - low);
            cost[i] = -gradient[i] * radius[i];
        }
        double[][] rows = new double[posts.size()][size];
        double[] lower = new double[rows.length];
        double[] upper = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            Post post = posts.get(row);
            lower[row] = Math.min(post.value, Wall.CLEARANCE * space.reach(post.slopes, size)) + post.bend - post.value;
            upper[row] = Double.POSITIVE_INFINITY;
            for (int i = 0; i < size; i++) {
                rows[row][i] = post.slopes[i] * radius[i];
                lower[row] -= post.slopes[i] * (middle[i] - from[i]);
            }
        }
        BoxLp program = new BoxLp(rows, lower, upper, size);
        if (!program.minimize(cost)) {
            return false;
        }
        double[] point = program.point();
        for (int i = 0; i < size; i++) {
            target[i] = Doubles.clamp(middle[i] + point[i] * radius[i] * (1 + 1e-15), space.low[i], space.high[i]);
        }
        return true;
    }
}
