package org.hpz.core.internal.audit;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;

/** Samples the points that an answer must keep, and returns one that it is proved to have lost. */
public final class LostPoints {
    private LostPoints() {}

    /**
     * Returns arguments whose image the rows of an enclosure miss at the arguments' own factors.
     *
     * @param image encloses the map's results at a point, or gives an empty list where they need not be kept
     */
    public static Optional<PartPoint> ofImage(
            List<Polynomial> arguments,
            List<Polynomial> rows,
            Function<List<BigDecimal>, List<Span>> image,
            int tries,
            Random random) {
        Part given = new Part(arguments, List.of());
        Part enclosure = new Part(rows, List.of());
        return Stream.generate(() -> PointSampler.factors(arguments, random))
                .limit(tries)
                .flatMap(factors -> PartPoint.at(given, factors, i -> random.nextBoolean()).stream())
                .filter(point -> {
                    List<Span> results = image.apply(point.coordinates());
                    return !results.isEmpty() && Exclusion.misses(enclosure, results, point.factors());
                })
                .findFirst();
    }

    /** Returns a point of a part that a set misses. */
    public static Optional<PartPoint> ofPart(Part part, Hpz superset, Random random) {
        return PointSampler.points(part, random).stream()
                .filter(point -> Exclusion.misses(superset, Span.ofPoint(point.coordinates())))
                .findFirst();
    }

    /** Returns a point of a part that lies beyond a bound on one coordinate. */
    public static Optional<PartPoint> ofBound(Part part, int coordinate, boolean upper, double bound, Random random) {
        int sign = upper ? 1 : -1;
        double[] direction = new double[part.values().size()];
        direction[coordinate] = sign;
        return PointSampler.toward(part, direction, random).stream()
                .filter(point -> sign * point.coordinates().get(coordinate).compareTo(Span.exact(bound)) > 0)
                .findFirst();
    }
}
