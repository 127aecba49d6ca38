package org.hpz.reach.internal.questions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Extreme;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.sets.SetBuilder;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.jspecify.annotations.Nullable;

/**
 * Finds inputs and modes that break a property from one point, so that they can be tried on the points around it. They come
 * from a confirmed counterexample, so they lie exactly in the input sets.
 */
final class Plans {
    /** How far from the safe side of a cell to try points. The nearer one is, the better its plan must be. */
    private static final double[] DISTANCES = {0.1, 0.5, 0.95};

    private final Job job;
    private final Course course;

    /** By a mode's name, the step that takes it wherever its guard holds. */
    private final Map<String, Stepper> preferring = new ConcurrentHashMap<>();

    Plans(Job job, Course course) {
        this.job = job;
        this.course = course;
    }

    @Nullable
    Counterexample find(Cell cell, List<Course.Breach> breaches) {
        List<Interval> box = cell.portion().box();
        LeafRules rules = course.mover().rules();
        boolean oneSided = Double.isFinite(cell.risky().lower())
                != Double.isFinite(cell.risky().upper());
        if (!oneSided) {
            Course.Breach breach = breaches.get(breaches.size() - 1);
            return from(box.stream().map(Interval::midpoint).toList(), breach, rules.inside(breach.leaf()));
        }
        int toSafety = Double.isFinite(cell.risky().upper()) ? 1 : -1;
        Course.Breach nearest = breaches.get(0);
        Hint hint = null;
        double furthest = Double.NEGATIVE_INFINITY;
        for (Course.Breach breach : breaches) {
            Polynomial row = Polynomial.affine(Interval.ZERO, cell.direction(), course.origins(breach.leaf()));
            Extreme extreme = rules.maximize(breach.leaf(), row, toSafety, furthest, 0.01 * row.spread());
            if (extreme.bound() > furthest) {
                furthest = extreme.bound();
                nearest = breach;
                hint = rules.toward(breach.leaf(), row, toSafety, extreme);
            }
        }
        for (double distance : DISTANCES) {
            Counterexample found = from(onDiagonal(cell, toSafety, distance), nearest, hint);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Returns the point at a share of the way from the border of the safe side to the opposite corner. */
    private static List<Double> onDiagonal(Cell cell, int toSafety, double distance) {
        List<Interval> box = cell.portion().box();
        double center = 0;
        double reach = 0;
        for (int i = 0; i < box.size(); i++) {
            center += cell.direction().get(i).midpoint() * box.get(i).midpoint();
            reach += cell.direction().get(i).magnitude() * box.get(i).radius();
        }
        double border = ((toSafety > 0 ? cell.risky().upper() : cell.risky().lower()) - center) / reach;
        double place = Math.max(-1, Math.min(1, (1 - distance) * border - distance * toSafety));
        List<Double> point = new ArrayList<>();
        for (int i = 0; i < box.size(); i++) {
            point.add(box.get(i).midpoint()
                    + place
                            * Math.signum(cell.direction().get(i).midpoint())
                            * box.get(i).radius());
        }
        return point;
    }

    private @Nullable Counterexample from(List<Double> point, Course.Breach breach, @Nullable Hint hint) {
        ModelData given = job.model();
        Property property = given.properties().get(breach.property());
        Domain start = pointAt(point.stream().map(Expr::number).toList());
        ModelData model = Rewrites.withSets(given, start, given.inputSets()).with(breach.step(), List.of(property));
        Falsifier falsifier = new Falsifier(new Transition(model), property, job.budget());
        try {
            Optional<Counterexample> found = hint == null ? Optional.empty() : falsifier.search(breach.step(), hint);
            return found.or(() -> falsifier.sample(4)).orElse(null);
        } catch (InputException e) {
            // The point need not lie in the initial set, so its fault is not the model's. The cell stays undecided.
            return null;
        }
    }

    private static Domain pointAt(List<Expr> coordinates) {
        SetForm form = new SetForm.Box(coordinates, coordinates);
        return new Domain(form, SetBuilder.build(form, 0));
    }

    /** Returns for each step what follows a plan. After its end the last inputs go on where they are still allowed. */
    IntFunction<Mover> movers(Counterexample plan) {
        ModelData model = course.model();
        Mover mover = course.mover();
        if (!model.inputs().isEmpty() && !plan.inputs().isEmpty()) {
            Map<List<String>, Domain> points = new HashMap<>();
            List<Domain> inputs = new ArrayList<>();
            for (List<String> values : plan.inputs()) {
                inputs.add(points.computeIfAbsent(
                        values,
                        texts -> pointAt(texts.stream()
                                .map(text -> Expressions.parse(text, List.of()))
                                .toList())));
            }
            int given = model.inputSets().size();
            inputs.addAll(
                    given == 1 ? List.of() : model.inputSets().subList(Math.min(inputs.size(), given - 1), given));
            mover = mover.withInputsOf(job, Rewrites.withSets(model, model.initial(), inputs));
        }
        Mover driven = mover;
        List<String> modes = plan.modes();
        return k -> model.modes().size() == 1 || modes.isEmpty()
                ? driven
                : driven.with(preferring.computeIfAbsent(modes.get(Math.min(k, modes.size() - 1)), this::prefer));
    }

    private Stepper prefer(String name) {
        ModelData model = course.model();
        Mode first = model.modes().stream()
                .filter(mode -> mode.name().equals(name))
                .findFirst()
                .orElseThrow();
        return Mover.stepperOf(Rewrites.withModes(
                model,
                mode -> mode.equals(first)
                        ? mode
                        : new Mode(
                                mode.name(),
                                Condition.all(List.of(first.guard().negate(), mode.guard())),
                                mode.next(),
                                mode.line())));
    }
}
