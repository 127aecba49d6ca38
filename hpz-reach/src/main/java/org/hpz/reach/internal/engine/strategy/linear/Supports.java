package org.hpz.reach.internal.engine.strategy.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.flow.affine.AffineFlow;
import org.hpz.reach.internal.flow.affine.BallMatrix;
import org.hpz.reach.internal.work.Workers;

/**
 * Follows some directions l through equal steps of an {@link AffineFlow}, as the rows l exp(M t). The range of l z(t) is that row
 * on the start, widened by the integral of |l exp(M s) B| up to t, which no wrapping touches (Girard and Le Guernic).
 *
 * <p>Within a step of length h, a function is within h^2/8 times its second derivative of its chord. That derivative is the row on
 * M^2 times the vector, and is itself bounded by its ends and by the norms of the fourth.
 */
final class Supports {
    /** Covers the few roundings of each formula here, none of which cancels. */
    private static final double SLACK = 1 + 1e-9;

    /** The rows that are worth a task of their own have about this many products. */
    private static final int TASK_PRODUCTS = 200_000;

    private final double length;
    private final BallMatrix.Exponential step;
    private final Vectors start;
    private final Vectors inputs;
    private final List<Direction> directions = new ArrayList<>();
    private final int coordinates;

    /** At least the norm of exp(M t) at each end of a step so far. */
    private double growth = 1;

    /** The first directions are the coordinates, and the others follow. */
    Supports(AffineFlow flow, List<List<Interval>> others, Interval length) {
        this.length = length.upper();
        this.step = flow.matrix.affine(length, 0).exponential();
        BallMatrix square = flow.matrix.times(flow.matrix);
        this.start = new Vectors(flow.start, square);
        this.inputs = new Vectors(flow.inputs, square);
        this.coordinates = flow.size;
        for (int i = 0; i < coordinates; i++) {
            double[] unit = new double[coordinates];
            unit[i] = 1;
            directions.add(new Direction(unit, 0));
        }
        for (List<Interval> other : others) {
            BallMatrix row = BallMatrix.of(List.of(other));
            directions.add(new Direction(row.rows[0], row.error));
        }
    }

    /** Returns about the nanoseconds of one step. */
    long work() {
        return directions.size() * (200 + (long) coordinates * coordinates / 3 + start.entries + inputs.entries);
    }

    /** Encloses a direction at the present time. */
    Interval now(int direction) {
        return directions.get(direction).now;
    }

    /** Returns values between which a direction surely ranges at the present time, by a corner of the start and by bang-bang inputs. */
    Interval attained(int direction) {
        Direction own = directions.get(direction);
        double center = own.last.center;
        double radius = Rounding.addDown(own.last.leastRadius, own.leastDriven);
        return radius >= 0 && own.now.isBounded()
                ? Interval.of(
                        Rounding.addUp(center, -radius),
                        Math.max(Rounding.addUp(center, -radius), Rounding.addDown(center, radius)))
                : Interval.EMPTY;
    }

    /** Encloses it over the last step. */
    Interval passed(int direction) {
        return directions.get(direction).passed;
    }

    void advance(Workers workers) {
        int each = Math.max(1, TASK_PRODUCTS / (coordinates * coordinates));
        List<Integer> firsts = IntStream.iterate(0, first -> first < directions.size(), first -> first + each)
                .boxed()
                .toList();
        workers.map(firsts, first -> {
            directions.subList(first, Math.min(directions.size(), first + each)).forEach(Direction::multiply);
            return first;
        });
        // Each row of the new power is off by at most its slip times the greatest power, the new one included.
        double norm = directions.stream()
                .limit(coordinates)
                .mapToDouble(own -> own.norm)
                .max()
                .orElse(0);
        double slip = directions.stream()
                .limit(coordinates)
                .mapToDouble(own -> own.slip)
                .max()
                .orElse(0);
        growth = slip < 0.5
                ? Math.max(growth, Rounding.divideUp(norm, Rounding.addDown(1, -slip)))
                : Double.POSITIVE_INFINITY;
        workers.map(firsts, first -> {
            directions.subList(first, Math.min(directions.size(), first + each)).forEach(Direction::measure);
            return first;
        });
    }

    /** Some vectors, and the same times M^2. */
    private static final class Vectors {
        final Sparse[] plain;
        final Sparse[] bent;

        /** At least the sum of the norms of the vectors times M^4. */
        final double fourth;

        final long entries;

        Vectors(List<List<Interval>> columns, BallMatrix square) {
            this.plain = columns.stream().map(Sparse::of).toArray(Sparse[]::new);
            this.bent = Arrays.stream(plain).map(vector -> vector.after(square)).toArray(Sparse[]::new);
            this.fourth = Rounding.inflate(
                    Arrays.stream(bent)
                            .mapToDouble(vector -> vector.after(square).size)
                            .sum(),
                    bent.length);
            this.entries = Stream.of(plain, bent)
                    .flatMap(Arrays::stream)
                    .mapToLong(vector -> 5L + vector.places.length)
                    .sum();
        }
    }

    /** A vector without its zeros. Its error and its size bound the greatest entry of either. */
    private static final class Sparse {
        final int[] places;
        final double[] values;
        final double size;

        /** Bounds the error of a product with a row, rounding included, for each unit of the row's norm. */
        final double error;

        private Sparse(double[] all, double error) {
            this.places =
                    IntStream.range(0, all.length).filter(i -> all[i] != 0).toArray();
            this.values = Arrays.stream(places).mapToDouble(i -> all[i]).toArray();
            this.size =
                    Rounding.addUp(Arrays.stream(values).map(Math::abs).max().orElse(0), error);
            this.error = Rounding.addUp(error, Rounding.sumError(size, places.length + 1));
        }

        static Sparse of(List<Interval> entries) {
            return new Sparse(
                    entries.stream().mapToDouble(Interval::midpoint).toArray(),
                    entries.stream().mapToDouble(Interval::radius).max().orElse(0));
        }

        double dot(double[] row) {
            double sum = 0;
            for (int i = 0; i < places.length; i++) {
                sum += row[places[i]] * values[i];
            }
            return sum;
        }

        Sparse after(BallMatrix matrix) {
            return new Sparse(
                    Arrays.stream(matrix.rows).mapToDouble(this::dot).toArray(),
                    SLACK * (matrix.norm * error + matrix.error * size) + Double.MIN_NORMAL);
        }
    }

    /** What a row gives on the start and on the inputs at one time. */
    private static final class Reading {
        /** Holds the row on the start. */
        Interval free = Interval.ENTIRE;

        /** It surely comes this far from that centre on either side. */
        double center;

        double leastRadius;

        /** At least the size of its second derivative. */
        double freeBend;

        /** The row on each input, and the sums of those values' errors and of the sizes of their second derivatives. */
        double[] gains = {};

        double gainError;
        double gainBend;

        /** At least the norm of the true row. */
        double norm;
    }

    private final class Direction {
        private double[] row;
        private double norm;

        /** The sum of the errors that the products so far have added. A power of the step carries each on. */
        private double slip;

        /** At least, and at most, the integral of the inputs' gains. */
        private double driven;

        private double leastDriven;

        private Reading last;
        private Interval now;
        private Interval passed;

        Direction(double[] row, double error) {
            this.row = row;
            this.norm = BallMatrix.norm(row);
            this.slip = error;
            this.last = read();
            this.now = last.free;
            this.passed = now;
        }

        void multiply() {
            slip = Rounding.addUp(slip, SLACK * norm * step.value().productError() + Double.MIN_NORMAL);
            row = step.value().leftProduct(row);
            norm = BallMatrix.norm(row);
        }

        private double errorOn(Sparse vector) {
            return norm * vector.error + slip * growth * vector.size + Double.MIN_NORMAL;
        }

        /** Bounds the sum of the sizes of the true row on some vectors. */
        private double extent(Sparse[] vectors, int from) {
            double sum = 0;
            for (int i = from; i < vectors.length; i++) {
                sum += Math.abs(vectors[i].dot(row)) + errorOn(vectors[i]);
            }
            return Rounding.inflate(sum, 2 * vectors.length + 6);
        }

        private Reading read() {
            Reading reading = new Reading();
            double center = start.plain[0].dot(row);
            double radius = Rounding.addUp(extent(start.plain, 1), SLACK * errorOn(start.plain[0]));
            reading.free = Double.isFinite(center + radius) ? Interval.around(center, radius) : Interval.ENTIRE;
            reading.center = center;
            reading.leastRadius = Rounding.addDown(
                    radius,
                    -SLACK
                            * (Rounding.sumError(radius, 8 * start.plain.length + 32)
                                    + 2
                                            * Arrays.stream(start.plain)
                                                    .mapToDouble(this::errorOn)
                                                    .sum()));
            reading.freeBend = extent(start.bent, 0);
            reading.gains = Arrays.stream(inputs.plain)
                    .mapToDouble(input -> input.dot(row))
                    .toArray();
            reading.gainError =
                    Arrays.stream(inputs.plain).mapToDouble(this::errorOn).sum();
            reading.gainBend = extent(inputs.bent, 0);
            reading.norm = norm + slip * growth;
            return reading;
        }

        void measure() {
            Reading next = read();
            double sag = length * length / 8;
            double reach = sag * last.norm * step.peak();
            double freeSag = sag * (Math.max(last.freeBend, next.freeBend) + reach * start.fourth);
            double gainSag =
                    sag * (last.gainBend + next.gainBend + reach * inputs.fourth) + last.gainError + next.gainError;
            double area = 0;
            double change = 2 * gainSag;
            for (int u = 0; u < next.gains.length; u++) {
                area += meanSize(last.gains[u], next.gains[u]);
                change += Math.abs(last.gains[u] - next.gains[u]);
            }
            driven = Rounding.addUp(driven, SLACK * length * (area + gainSag) + Double.MIN_NORMAL);
            leastDriven = Rounding.addDown(
                    leastDriven, Math.max(0, length * (area / SLACK - SLACK * gainSag) / SLACK - Double.MIN_NORMAL));
            // An integral is within a quarter of the step times the variation of its integrand of its chord.
            double bulge = SLACK * (freeSag + 0.25 * length * change) + Double.MIN_NORMAL;
            Interval before = now;
            boolean known = Double.isFinite(driven + bulge);
            now = known ? next.free.plus(Interval.around(0, driven)) : Interval.ENTIRE;
            passed = known ? before.hull(now).plus(Interval.around(0, bulge)) : Interval.ENTIRE;
            last = next;
        }
    }

    /** Returns the mean size of the line between two values. */
    private static double meanSize(double a, double b) {
        double sum = Math.abs(a) + Math.abs(b);
        return (a < 0) == (b < 0)
                ? 0.5 * sum
                : 0.5 * (Math.abs(a) * (Math.abs(a) / sum) + Math.abs(b) * (Math.abs(b) / sum));
    }
}
