package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * An initial set or an input set, as the image of bounded coordinates that a search can move. The coordinates stand in an
 * array {@code z} from the index {@code at}. Implementations are immutable.
 */
public interface Region {
    static Region of(SetForm form) {
        BoxRegion box = BoxRegion.of(form);
        return box != null ? box : new ChartRegion(form);
    }

    /** Returns the regions of the start and of the first steps' inputs. The last one holds for all later steps too. */
    static List<Region> allOf(ModelData model, int steps) {
        List<Region> regions = new ArrayList<>(List.of(of(model.initial().form())));
        for (int step = 0; step < Math.min(steps, model.inputSets().size()); step++) {
            Overtime.check();
            regions.add(of(model.inputSet(step).form()));
        }
        return regions;
    }

    /** Returns the number of coordinates. */
    int size();

    double low(int coordinate);

    double high(int coordinate);

    /** Returns whether a coordinate picks among alternatives, and so has no gradient. */
    boolean isDiscrete(int coordinate);

    /** Returns whether each coordinate can move within its bounds, whatever the others are. */
    boolean isFree();

    /** Writes the point. */
    void values(double[] z, int at, double[] point, int to);

    /** Writes estimates of how far the point is from a real point of the set. */
    void errors(double[] z, int at, double[] errors, int to);

    /** Writes the gradient in the coordinates, given that in the point. */
    void pullBack(double[] z, int at, double[] weights, int from, double[] gradient);

    /** Moves the coordinates to nearby ones of a point of the set, and returns whether it found any. */
    boolean settle(double[] z, int at);

    /** Sets the coordinates to those of a point of the set near the given one, and returns whether it found any. */
    boolean locate(double[] point, double[] z, int at);

    /** Changes discrete coordinates so that the weighted sum of the point grows, and returns by how much. */
    double reconsider(double[] z, int at, double[] weights, int from);

    /** Moves the coordinates to a nearby point that is proved to lie in the set, and returns it; null if none was found. */
    @Nullable
    List<Expr> exact(double[] z, int at, RoundingRule rule);

    /** Decides rigorously whether constants lie in the set. */
    Test.Truth contains(List<Expr> point);

    /** Draws coordinates, each at one of its bounds with the given probability. They still have to settle. */
    default void draw(double[] z, int at, double extreme, SplittableRandom random) {
        for (int i = 0; i < size(); i++) {
            if (isDiscrete(i)) {
                z[at + i] = low(i) + random.nextInt((int) (high(i) - low(i)) + 1);
            } else if (random.nextDouble() < extreme) {
                z[at + i] = random.nextBoolean() ? high(i) : low(i);
            } else {
                double share = random.nextDouble();
                z[at + i] = Doubles.clamp((1 - share) * low(i) + share * high(i), low(i), high(i));
            }
        }
    }

    /**
     * Moves the coordinates along a gradient, from where they are to settle. With a stride of 1 they go so far that they
     * settle near the set's farthest point.
     */
    default void aim(double[] z, int at, double[] gradient, double stride) {
        double steepest = 0;
        for (int i = 0; i < size(); i++) {
            steepest = Math.max(steepest, Math.abs(gradient[at + i]) * (high(i) - low(i)));
        }
        for (int i = 0; i < size() && steepest > 0 && Double.isFinite(steepest); i++) {
            double width = high(i) - low(i);
            z[at + i] += 32 * stride * stride * width * (gradient[at + i] * width / steepest);
        }
    }
}
