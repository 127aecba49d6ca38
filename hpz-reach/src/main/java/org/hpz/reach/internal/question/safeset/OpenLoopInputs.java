package org.hpz.reach.internal.question.safeset;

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
import org.hpz.core.spi.SupportBound;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.Inputs;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.question.StrictPost;
import org.hpz.reach.internal.sets.SetBuilder;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.jspecify.annotations.Nullable;

/**
 * Finds inputs and modes that break a property from one point, so that they can be tried on the points around it. They come
 * from a confirmed counterexample, so they lie exactly in the input sets.
 */
final class OpenLoopInputs {
    /** How far from the safe side of a cell to try points. The nearer one is, the better its plan must be. */
    private static final double[] DISTANCES = {0.1, 0.5, 0.95};

    private final Job job;
    private final ForwardPass pass;

    /** By a mode's name, the step that takes it wherever its guard holds. */
    private final Map<String, StrictPost> preferring = new ConcurrentHashMap<>();

    OpenLoopInputs(Job job, ForwardPass pass) {
        this.job = job;
        this.pass = pass;
    }

    @Nullable
    Counterexample find(ClassifiedBox cell, List<ForwardPass.Breach> breaches) {
        List<Interval> box = cell.portion().box();
        LeafAlgebra algebra = pass.post().algebra();
        boolean oneSided = Double.isFinite(cell.risky().lower())
                != Double.isFinite(cell.risky().upper());
        if (!oneSided) {
            ForwardPass.Breach breach = breaches.get(breaches.size() - 1);
            return from(box.stream().map(Interval::midpoint).toList(), breach, algebra.inside(breach.leaf()));
        }
        int toSafety = Double.isFinite(cell.risky().upper()) ? 1 : -1;
        ForwardPass.Breach nearest = breaches.get(0);
        Hint hint = null;
        double furthest = Double.NEGATIVE_INFINITY;
        for (ForwardPass.Breach breach : breaches) {
            Polynomial along = Polynomial.affine(Interval.ZERO, cell.direction(), pass.origins(breach.leaf()));
            Polynomial row = toSafety > 0 ? along : along.negate();
            SupportBound extreme = algebra.maximize(breach.leaf(), row, furthest, 0.01 * row.spread());
            if (extreme.bound() > furthest) {
                furthest = extreme.bound();
                nearest = breach;
                hint = algebra.toward(breach.leaf(), row, extreme);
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
    private static List<Double> onDiagonal(ClassifiedBox cell, int toSafety, double distance) {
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

    private @Nullable Counterexample from(List<Double> point, ForwardPass.Breach breach, @Nullable Hint hint) {
        ModelData given = breach.product() == null ? job.model() : breach.product();
        Property property = given.properties().get(breach.property());
        Domain start = pointAt(ModelVariants.joined(
                breach.product() == null ? List.of() : List.of(Expr.number(0)),
                point.stream().map(Expr::number).toList()));
        ModelData model =
                ModelVariants.withSets(given, start, given.inputSets()).with(breach.step(), List.of(property));
        Falsifier falsifier = new Falsifier(Transition.within(model, job.budget()), property, job.budget());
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
    IntFunction<StrictPost> steps(Counterexample plan) {
        ModelData model = pass.model();
        Inputs chosen = pass.post().operator().inputs();
        if (!model.inputs().isEmpty() && !plan.inputs().isEmpty()) {
            Map<List<String>, Domain> points = new HashMap<>();
            List<Domain> inputs = new ArrayList<>();
            for (List<String> values : model.isContinuous() ? bySpan(plan) : plan.inputs()) {
                inputs.add(points.computeIfAbsent(
                        values,
                        texts -> pointAt(texts.stream()
                                .map(text -> Expressions.parse(text, List.of()))
                                .toList())));
            }
            int given = model.inputSets().size();
            inputs.addAll(
                    given == 1 ? List.of() : model.inputSets().subList(Math.min(inputs.size(), given - 1), given));
            chosen = StrictPost.inputsOf(
                    ModelVariants.withSets(model, model.initial(), inputs),
                    pass.post().algebra());
        }
        Inputs driven = chosen;
        List<String> modes = plan.modes();
        return k -> (model.modes().size() == 1 || modes.isEmpty() || model.isContinuous()
                        ? pass.post()
                        : preferring.computeIfAbsent(modes.get(Math.min(k, modes.size() - 1)), this::prefer))
                .withInputs(driven);
    }

    /** Returns for each span of a flow the row of a plan that holds in its middle. */
    private List<List<String>> bySpan(Counterexample plan) {
        List<List<String>> rows = new ArrayList<>();
        double spacing = pass.model().time().spacing().midpoint();
        List<String> switches = plan.switches();
        int row = 0;
        for (int k = 0; k < Math.max(1, plan.step()); k++) {
            while (row < switches.size()
                    && Timing.nearest(Expressions.parse(switches.get(row), List.of())) < (k + 0.5) * spacing) {
                row++;
            }
            rows.add(plan.inputs()
                    .get(Math.min(switches.isEmpty() ? k : row, plan.inputs().size() - 1)));
        }
        return rows;
    }

    private StrictPost prefer(String name) {
        ModelData model = pass.model();
        Mode first = model.modes().stream()
                .filter(mode -> mode.name().equals(name))
                .findFirst()
                .orElseThrow();
        ModelData variant = ModelVariants.withModes(
                model,
                mode -> mode.equals(first)
                        ? mode
                        : new Mode(
                                mode.name(),
                                Condition.all(List.of(first.guard().negate(), mode.guard())),
                                mode.next(),
                                mode.line()));
        return StrictPost.of(variant, pass.post().algebra(), 0);
    }
}
