package org.hpz.core.internal.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.algebra.PolynomialArithmetic;
import org.hpz.core.internal.algebra.Queries;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.Fractions;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.polyhedra.Polyhedron;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a point of a set outside some regions, each given by inequalities. Such a point breaks one inequality of each
 * region, so the search tries these choices, and a solver rules them out.
 */
public final class Containment {
    /** The shares of an inequality's spread by which a point is asked to break it. A deep one is found most surely. */
    private static final double[] MARGINS = {0.1, 1e-3, 1e-6};

    /** A parallelotope in more dimensions is not inverted. */
    private static final int MOST_INVERTED = 30;

    /** Gives rows in a part's values that are all at most zero only within the region. */
    public interface Excess extends UnaryOperator<List<Polynomial>> {}

    private final List<Excess> regions;
    private final Predicate<List<Double>> isOutside;
    private final EmptinessSolver solver;
    private final Budget budget;
    private Emptiness.Rigor rigor = Emptiness.Rigor.PROVED;
    private boolean undecided;

    /** Takes regions within the other set, and a test that proves a point to lie outside all of it. */
    public Containment(List<Excess> regions, Predicate<List<Double>> isOutside, EmptinessSolver solver, Budget budget) {
        this.regions = regions;
        this.isOutside = isOutside;
        this.solver = solver;
        this.budget = budget;
    }

    public static List<Excess> regions(PolyhedralSet set) {
        List<Excess> regions = new ArrayList<>();
        for (Polyhedron piece : set.inner()) {
            Halfspaces rows = Halfspaces.of(piece.rows());
            regions.add(x -> IntStream.range(0, rows.b().length)
                    .mapToObj(i -> Polynomial.affine(rows.b()[i].negate(), List.of(rows.a()[i]), x))
                    .toList());
        }
        return regions;
    }

    /** Returns the regions of those parts whose factors can be solved for, such as ellipsoids and their cuts. */
    public static List<Excess> regions(Hpz set) {
        List<Excess> regions = new ArrayList<>();
        for (Part part : set.parts()) {
            List<Factor> factors = Parts.usedFactors(part.rows());
            if (factors.size() == set.dimension()
                    && factors.size() <= MOST_INVERTED
                    && factors.stream().noneMatch(Factor::isBinary)
                    && Accuracy.hasWitnesses(part)) {
                List<AffineForm> forms = part.values().stream()
                        .map(row -> AffineForm.of(row, factors))
                        .toList();
                List<List<Rational>> inverse = Fractions.inverse(
                        forms.stream().map(AffineForm::weights).toList());
                if (inverse != null && forms.stream().allMatch(AffineForm::isLinear)) {
                    regions.add(x -> excess(part, factors, solved(forms, inverse, x), x));
                }
            }
        }
        return regions;
    }

    /** Encloses the factors that give a point, whatever the rounding of the rows. */
    private static List<Polynomial> solved(List<AffineForm> forms, List<List<Rational>> inverse, List<Polynomial> x) {
        List<Polynomial> centred = IntStream.range(0, x.size())
                .mapToObj(i -> x.get(i).plus(forms.get(i).realRest().negate()))
                .toList();
        return inverse.stream()
                .map(row -> Polynomial.affine(
                        Interval.ZERO, row.stream().map(Rational::enclosure).toList(), centred))
                .toList();
    }

    private static List<Polynomial> excess(
            Part part, List<Factor> factors, List<Polynomial> solved, List<Polynomial> x) {
        List<Polynomial> rows = new ArrayList<>();
        solved.forEach(factor -> addSides(factor, Interval.UNIT, rows));
        IntStream.range(0, x.size())
                .forEach(i -> addSides(x.get(i), part.values().get(i).range(), rows));
        for (Constraint constraint : part.constraints()) {
            Polynomial row = constraint.row();
            Polynomial value =
                    Polynomial.constant(Interval.around(0, Accuracy.slack(row)).plus(Interval.around(0, row.error())));
            for (int term = 0; term < row.basis().size(); term++) {
                Monomial monomial = row.basis().monomial(term);
                Polynomial product = Polynomial.constant(Interval.point(row.coefficient(term)));
                for (int i = 0; i < monomial.length() && row.coefficient(term) != 0; i++) {
                    Polynomial factor = solved.get(factors.indexOf(row.basis().factor(monomial.place(i))));
                    product = product.times(PolynomialArithmetic.INSTANCE.power(factor, monomial.exponent(i)));
                }
                value = value.plus(product);
            }
            addSides(value, constraint.bounds(), rows);
        }
        return rows;
    }

    private static void addSides(Polynomial value, Interval bounds, List<Polynomial> rows) {
        if (Double.isFinite(bounds.upper())) {
            rows.add(value.plus(Interval.point(-bounds.upper())));
        }
        if (Double.isFinite(bounds.lower())) {
            rows.add(value.negate().plus(Interval.point(bounds.lower())));
        }
    }

    /** Returns that no point of the set lies outside the regions, or a point that is proved to lie outside the other set. */
    public Emptiness pointOutside(Hpz set) {
        undecided = false;
        for (Part given : set.parts()) {
            Part part = Parts.withExplicitErrors(given);
            List<List<Polynomial>> near = regions.stream()
                    .map(region -> region.apply(part.values()))
                    .filter(rows -> rows.stream().allMatch(row -> row.range().lower() <= 0))
                    .toList();
            Emptiness.NonEmpty found = search(part, near);
            if (found != null) {
                return found;
            }
        }
        return undecided
                ? new Emptiness.Unknown(
                        budget.isExpired()
                                ? "the time ran out"
                                : "no point outside was found, and none was ruled out, as where the sets touch")
                : new Emptiness.Empty(rigor);
    }

    /** The points of a part that break these rows, one of each of the first regions. */
    private record Choice(Part part, List<Polynomial> broken) {}

    private Emptiness.@Nullable NonEmpty search(Part whole, List<List<Polynomial>> near) {
        Deque<Choice> open = new ArrayDeque<>(List.of(new Choice(whole, List.of())));
        while (!open.isEmpty() && !budget.isExpired()) {
            Choice choice = open.pop();
            if (solver.check(Hpz.of(choice.part), budget) instanceof Emptiness.Empty empty) {
                note(empty.rigor());
            } else if (choice.broken.size() < near.size()) {
                branch(choice, near.get(choice.broken.size()), open);
            } else {
                Emptiness.NonEmpty found = deepPoint(choice);
                if (found != null) {
                    return found;
                }
                undecided |= choice.broken.stream().noneMatch(row -> onlyTouches(choice.part, row));
            }
        }
        undecided |= !open.isEmpty();
        return null;
    }

    /** Each row is broken in one branch. The later branches need it to hold, which its error may leave open. */
    private static void branch(Choice choice, List<Polynomial> rows, Deque<Choice> open) {
        Optional<Part> rest = Optional.of(choice.part);
        for (Polynomial row : rows) {
            if (rest.isPresent() && row.range().upper() > 0) {
                List<Polynomial> broken = new ArrayList<>(choice.broken);
                broken.add(row);
                Parts.constrain(rest.get(), List.of(row), List.of(Interval.NON_NEGATIVE))
                        .ifPresent(part -> open.push(new Choice(part, broken)));
                rest = Parts.constrain(rest.get(), List.of(row), List.of(Interval.NON_POSITIVE));
            }
        }
    }

    private Emptiness.@Nullable NonEmpty deepPoint(Choice choice) {
        for (double margin : MARGINS) {
            List<Interval> beyond = choice.broken.stream()
                    .map(row -> Interval.around(margin * row.spread(), 0).plus(Interval.NON_NEGATIVE))
                    .toList();
            Part deep = Parts.constrain(choice.part, choice.broken, beyond).orElse(null);
            if (deep != null
                    && Queries.check(Hpz.of(deep), true, solver, budget) instanceof Emptiness.NonEmpty found
                    && isOutside.test(found.witness().point())) {
                return found;
            }
        }
        return null;
    }

    private boolean onlyTouches(Part part, Polynomial row) {
        Extremum most = solver.bound(Hpz.of(new Part(List.of(row), part.constraints())), 0, true, 0, budget);
        if (most.bound() <= 0) {
            note(most.rigor());
        }
        return most.bound() <= 0;
    }

    private void note(Emptiness.Rigor ofAnswer) {
        rigor = ofAnswer == Emptiness.Rigor.PROVED ? rigor : ofAnswer;
    }
}
