package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;

/** The questions that go straight to a solver. Its witnesses are points of a set as it is kept, rounding included. */
public final class Queries {
    private static final Emptiness HIDDEN_BY_ROUNDING =
            new Emptiness.Unknown("the rounding of doubles is large beside the set; move its numbers closer to zero");

    private Queries() {}

    public static Answer isEmpty(Emptiness answer) {
        if (answer instanceof Emptiness.Empty) {
            return Answer.YES;
        }
        return answer instanceof Emptiness.NonEmpty ? Answer.NO : Answer.UNKNOWN;
    }

    public static Answer opposite(Answer answer) {
        return answer == Answer.UNKNOWN ? answer : answer == Answer.YES ? Answer.NO : Answer.YES;
    }

    /**
     * Decides emptiness, where only a point of the real set counts as a witness.
     *
     * @param withPoint whether the witness's coordinates matter, and not only that there is one
     */
    public static Emptiness check(Hpz set, boolean withPoint, EmptinessSolver solver, Budget budget) {
        List<Integer> places = new ArrayList<>();
        List<Part> trusted = new ArrayList<>();
        List<Part> blurred = new ArrayList<>();
        for (Part part : set.parts()) {
            if (withPoint ? Accuracy.hasWitnesses(part) : !Accuracy.isDoubtful(part)) {
                places.add(trusted.size() + blurred.size());
                trusted.add(part);
            } else {
                blurred.add(part);
            }
        }
        if (blurred.isEmpty()) {
            return solver.check(set, budget);
        }
        if (solver.check(Hpz.of(set.dimension(), trusted), budget) instanceof Emptiness.NonEmpty found) {
            Witness at = found.witness();
            return new Emptiness.NonEmpty(new Witness(places.get(at.part()), at.factors(), at.point()), found.rigor());
        }
        Emptiness whole = solver.check(set, budget);
        return whole instanceof Emptiness.NonEmpty ? HIDDEN_BY_ROUNDING : whole;
    }

    /** Bounds a coordinate. If the witness lies in a part that may be empty, one in the other parts takes its place, if there are any. */
    public static Extremum bound(
            Hpz set, int coordinate, boolean upper, double tolerance, EmptinessSolver solver, Budget budget) {
        Extremum whole = solver.bound(set, coordinate, upper, tolerance, budget);
        if (whole.witness()
                .filter(at -> Accuracy.isDoubtful(set.parts().get(at.part())))
                .isEmpty()) {
            return whole;
        }
        List<Integer> places = IntStream.range(0, set.parts().size())
                .filter(i -> !Accuracy.isDoubtful(set.parts().get(i)))
                .boxed()
                .toList();
        Hpz trusted =
                Hpz.of(set.dimension(), places.stream().map(set.parts()::get).toList());
        Optional<Witness> real = solver.bound(trusted, coordinate, upper, tolerance, budget)
                .witness()
                .map(at -> new Witness(places.get(at.part()), at.factors(), at.point()));
        return real.isEmpty() ? whole : new Extremum(whole.bound(), real, whole.rigor());
    }

    /** Bounds the direction as one more coordinate, so that the witness also holds a point of the set. */
    public static Extremum support(
            Hpz set, Interval[] direction, double tolerance, EmptinessSolver solver, Budget budget) {
        int dimension = set.dimension();
        List<Part> longer = new ArrayList<>();
        for (Part given : set.parts()) {
            Part part = Parts.withExplicitErrors(given);
            List<Polynomial> values = new ArrayList<>(part.values());
            values.addAll(Parts.linear(part, new Interval[][] {direction}).values());
            longer.add(new Part(values, part.constraints()));
        }
        Extremum found = bound(Hpz.of(dimension + 1, longer), dimension, true, tolerance, solver, budget);
        return new Extremum(
                found.bound(),
                found.witness()
                        .filter(at -> Accuracy.hasWitnesses(set.parts().get(at.part())))
                        .map(at ->
                                new Witness(at.part(), at.factors(), at.point().subList(0, dimension))),
                found.rigor());
    }
}
