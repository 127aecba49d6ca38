package org.hpz.reach.internal.chance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.hpz.core.Interval;
import org.hpz.reach.internal.model.Law;
import org.junit.jupiter.api.Test;

/** Compares the integrals over draws with Simpson's rule. */
class RampSumTest {
    private static final Law NORMAL = new Law.Normal(Interval.ZERO, Interval.ONE);
    private static final Law UNIFORM = new Law.Uniform(Interval.ZERO, Interval.ONE);

    private final SplittableRandom random = new SplittableRandom(18);

    private static double density(Law law, double z) {
        return law instanceof Law.Normal ? Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) : 1;
    }

    private static double integral(DoubleUnaryOperator function, double from, double to, int steps) {
        double step = (to - from) / steps;
        double sum = 0;
        for (int i = 0; i <= steps; i++) {
            sum += function.applyAsDouble(from + i * step) * (i % steps == 0 ? 1 : i % 2 == 0 ? 2 : 4);
        }
        return sum * step / 3;
    }

    @Test
    void theNormalDistributionIsAsAccurateAsItClaims() {
        for (int i = 0; i < 200; i++) {
            double z = i < 2 ? 12 * i - 6 : random.nextDouble(-6, 6);
            assertEquals(density(NORMAL, z), StandardNormal.density(z), StandardNormal.ERROR / 10);
            assertEquals(
                    0.5 + integral(t -> density(NORMAL, t), 0, z, 8000),
                    StandardNormal.below(z),
                    StandardNormal.ERROR / 4);
        }
    }

    @Test
    void aRampIsIntegratedFromBelowAndToSecondOrderBetweenMovingEnds() {
        for (int i = 0; i < 300; i++) {
            double shift = Math.pow(10, -random.nextDouble(1.3, 3));
            Draws draws = movingDraws(i % 2 == 0 ? NORMAL : UNIFORM, shift);
            double[] ramp = random.doubles(4, -1, 1).toArray();
            ramp[0] *= shift;
            ramp[2] *= shift;
            RampSum sum = new RampSum(1);
            sum.add(ramp, new double[] {1, draws.ranges[0].extent, draws.ranges[1].extent}, draws);
            double[] found = sum.total();
            for (double factor = -1; factor <= 1; factor += 0.5) {
                double slack = exact(ramp, draws, factor) - found[1] - found[0] * factor;
                assertTrue(slack > -1e-9 && slack < 10 * shift * shift, "case " + i + " has the slack " + slack);
            }
        }
    }

    /** The ends of the first draw move with one factor and with the second draw, which is halved afterwards. */
    private Draws movingDraws(Law law, double shift) {
        Draws draws = new Draws(DrawRange.of(law), DrawRange.of(NORMAL));
        draws = part(draws, 1, new RangeEnd(NORMAL, 0), 1);
        draws = part(draws, 1, new RangeEnd(NORMAL, 2), 0);
        double low = law instanceof Law.Normal ? random.nextDouble(-2, 1.5) : 0.2;
        for (int end = 0; end < 2; end++) {
            double[] shifts = {random.nextDouble(-shift, shift), 0, random.nextDouble(-shift, shift)};
            draws = part(draws, 0, new RangeEnd(law, low + 0.5 * end, shifts, new double[] {1, 0, 1}), 1 - end);
        }
        return part(draws, 1, draws.ranges[1].halfway(), random.nextInt(2));
    }

    private static Draws part(Draws draws, int side, RangeEnd end, int part) {
        assertTrue(draws.ranges[side].hasRoomFor(end));
        return Objects.requireNonNull(draws.part(side, end, part));
    }

    private static double exact(double[] ramp, Draws draws, double factor) {
        DrawRange first = draws.ranges[0];
        DrawRange second = draws.ranges[1];
        DoubleUnaryOperator overFirst = z -> {
            double other = z - second.middle;
            double rest = ramp[3] + ramp[0] * factor + ramp[2] * other;
            return density(NORMAL, z)
                    * integral(
                            w -> (rest + ramp[1] * (w - first.middle)) * density(first.law, w),
                            first.low.at + first.low.shifts[0] * factor + first.low.shifts[2] * other,
                            first.high.at + first.high.shifts[0] * factor + first.high.shifts[2] * other,
                            60);
        };
        return integral(overFirst, second.from(), second.to(), 100);
    }
}
