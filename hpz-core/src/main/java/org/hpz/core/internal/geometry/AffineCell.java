package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.polyhedra.Fractions;
import org.hpz.core.internal.polyhedra.Polyhedron;
import org.hpz.core.internal.polyhedra.Ray;
import org.hpz.core.internal.time.Overtime;

/** A part whose rows are taken as affine in its factors, with the polytopes that this gives around it and within it. */
final class AffineCell {
    /** A constraint, with the scale of its row, and the size on the whole set that its error is measured against. */
    private record Limit(AffineForm form, Interval bounds, double scale, double size) {
        /** Returns whether no factors meet it whatever the rest is, as with an equality. */
        boolean isThin() {
            return bounds.width() <= 2 * form.realRest().width() && bounds.width() < 1e-6 * scale;
        }
    }

    /** A polytope whose points lie within these radii of those that it stands for. */
    record Blurred(Polyhedron shape, List<Double> radii) {}

    private final List<Interval> frame;
    private final int factors;
    private final List<AffineForm> values;
    private final List<Interval> ranges;
    private final List<Limit> limits = new ArrayList<>();
    private boolean possible = true;

    /** Takes the sides of the cell, in the order of its factors. */
    AffineCell(Part part, List<Factor> factors, List<Interval> sides, List<Interval> frame) {
        this.frame = frame;
        this.factors = factors.size();
        values = part.values().stream().map(row -> AffineForm.of(row, factors)).toList();
        ranges = IntStream.range(0, frame.size())
                .mapToObj(i -> part.values().get(i).range().intersect(frame.get(i)))
                .toList();
        possible = ranges.stream().noneMatch(Interval::isEmpty);
        for (Constraint constraint : part.constraints()) {
            Polynomial row = constraint.row();
            AffineForm form = AffineForm.of(row, factors);
            Interval reach = form.realRest().plus(Fractions.reach(form.weights()));
            possible &=
                    !reach.intersect(row.range()).intersect(constraint.bounds()).isEmpty();
            if (!constraint.bounds().contains(reach)) {
                // The row of an enclosure knows only its own cell, so its slopes are carried over the whole set.
                double size = IntStream.range(0, factors.size())
                        .mapToDouble(j -> form.weights().get(j).enclosure().magnitude()
                                / sides.get(j).radius())
                        .sum();
                double scale = Accuracy.scale(row);
                limits.add(new Limit(
                        form, constraint.bounds(), scale, Math.max(Math.max(scale, size), Double.MIN_NORMAL)));
            }
        }
    }

    boolean mayHavePoints() {
        return possible;
    }

    /** Returns the largest rest, as a share of its row's size on the whole set. */
    double error() {
        double error = 0;
        for (int i = 0; i < values.size(); i++) {
            error = Math.max(error, values.get(i).rest().radius() / frame.get(i).width());
        }
        for (Limit limit : limits) {
            error = Math.max(error, limit.form.rest().radius() / limit.size);
        }
        return error;
    }

    /** Returns how much of the error is owed to a factor. */
    double bend(int place) {
        double bend = 0;
        for (int i = 0; i < values.size(); i++) {
            bend += values.get(i).bends().get(place) / frame.get(i).width();
        }
        for (Limit limit : limits) {
            bend += limit.form.bends().get(place) / limit.size;
        }
        return bend;
    }

    /** Returns a polytope near which all its points lie. */
    Optional<Blurred> around() {
        if (!values.stream().allMatch(form -> form.rest().isBounded())) {
            return Optional.of(new Blurred(box(ranges), Collections.nCopies(values.size(), 0.0)));
        }
        List<Ray> rows = new ArrayList<>();
        for (Limit limit : limits) {
            Interval room = limit.bounds.minus(limit.form.rest());
            addSides(limit.form, room.lower(), room.upper(), rows);
        }
        return image(values, rows)
                .map(image -> new Blurred(
                        image, values.stream().map(form -> form.rest().radius()).toList()));
    }

    Optional<Solid> outer() {
        return around().map(near -> new Solid(
                near.shape
                        .widened(near.radii.stream().map(Rational::of).toList())
                        .cut(box(ranges).rows()),
                ranges,
                frame,
                1));
    }

    /** Returns a polytope each of whose points lies near one of the real set, unless there is an equality. */
    Optional<Blurred> near() {
        return limits.stream().anyMatch(Limit::isThin) ? Optional.empty() : sure(values);
    }

    /** An equality is solved as one more coordinate, if that is allowed. */
    Optional<Solid> inner(boolean solvesEqualities) {
        List<AffineForm> forms = new ArrayList<>(values);
        List<Rational> levels = new ArrayList<>();
        for (Limit limit : limits) {
            if (limit.isThin()) {
                forms.add(limit.form);
                levels.add(Rational.of(limit.bounds.midpoint()));
            }
        }
        return (solvesEqualities || levels.isEmpty() ? sure(forms) : Optional.<Blurred>empty())
                .map(near -> near.shape.widened(
                        near.radii.stream().map(radius -> Rational.of(-radius)).toList()))
                .map(shape -> new Solid(shape.slice(levels).cut(box(ranges).rows()), ranges, frame, -1));
    }

    /** Returns the image of the factors at which all inequalities surely hold. */
    private Optional<Blurred> sure(List<AffineForm> forms) {
        if (!Stream.concat(forms.stream(), limits.stream().map(Limit::form))
                .allMatch(form -> form.realRest().isBounded())) {
            return Optional.empty();
        }
        List<Ray> rows = new ArrayList<>();
        for (Limit limit : limits) {
            Interval rest = limit.form.realRest();
            if (!limit.isThin()) {
                addSides(
                        limit.form,
                        Rounding.addUp(limit.bounds.lower(), -rest.lower()),
                        Rounding.addDown(limit.bounds.upper(), -rest.upper()),
                        rows);
            }
        }
        return image(forms, rows)
                .map(image -> new Blurred(
                        image,
                        forms.stream()
                                .map(form -> Rounding.addUp(form.rest().radius(), form.slack()))
                                .toList()));
    }

    private static Polyhedron box(List<Interval> sides) {
        return Polyhedron.box(
                sides.stream().map(side -> Rational.of(side.lower())).toList(),
                sides.stream().map(side -> Rational.of(side.upper())).toList());
    }

    private static void addSides(AffineForm form, double lower, double upper, List<Ray> rows) {
        if (upper < Double.MAX_VALUE) {
            rows.add(Ray.atMost(form.weights(), Rational.of(Math.max(upper, -Double.MAX_VALUE))));
        }
        if (lower > -Double.MAX_VALUE) {
            rows.add(Ray.atMost(form.weights(), Rational.of(Math.min(lower, Double.MAX_VALUE)))
                    .negate());
        }
    }

    /** Returns the image of the factors that meet the rows. Those that no row holds are added as segments, which spares their corners. */
    private Optional<Polyhedron> image(List<AffineForm> forms, List<Ray> rows) {
        Overtime.check();
        List<List<Rational>> normals = rows.stream().map(Ray::normal).toList();
        int[] tied = IntStream.range(0, factors)
                .filter(j -> normals.stream().anyMatch(normal -> normal.get(j).signum() != 0))
                .toArray();
        Polyhedron domain = box(Collections.nCopies(tied.length, Interval.UNIT))
                .cut(rows.stream()
                        .map(row -> Ray.atMost(picked(row.normal(), tied), row.limit()))
                        .toList());
        if (domain.isEmpty()) {
            return Optional.empty();
        }
        Polyhedron image = domain.map(
                forms.stream().map(form -> picked(form.weights(), tied)).toList(),
                forms.stream().map(form -> Rational.of(form.rest().midpoint())).toList());
        for (int j = 0; j < factors; j++) {
            int place = j;
            if (Arrays.binarySearch(tied, j) < 0) {
                image = image.swept(
                        forms.stream().map(form -> form.weights().get(place)).toList());
            }
        }
        return Optional.of(image);
    }

    private static List<Rational> picked(List<Rational> entries, int[] places) {
        return Arrays.stream(places).mapToObj(entries::get).toList();
    }
}
