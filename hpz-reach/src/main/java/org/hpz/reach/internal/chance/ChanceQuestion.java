package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Chances;
import org.hpz.reach.Progress;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.model.ChanceData;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.FormulaProduct;
import org.hpz.reach.internal.post.leaf.Plugins;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/** Bounds and estimates the chance of each property of a model, as it was written. */
public final class ChanceQuestion {
    /** The chance of each property, and a warning for each one that may miss the tolerance. */
    public record Found(List<Chances.Chance> chances, List<Warning> warnings) {}

    private final ModelData model;
    private final double tolerance;
    private final List<ChanceBounds> proofs = new ArrayList<>();
    private final List<Chances.@Nullable Sampled> estimates = new ArrayList<>();

    private ChanceQuestion(ModelData model, double tolerance) {
        this.model = model;
        this.tolerance = tolerance;
    }

    /** Refines until each bound is within the tolerance of the least or the greatest chance, or the budget ends. */
    public static Found answer(
            ModelData model, Plugins plugins, double tolerance, Budget budget, int threads, Progress progress) {
        check(model);
        ChanceQuestion question = new ChanceQuestion(model, tolerance);
        try (Workers workers = new Workers(threads, budget)) {
            Overtime.attempt(budget, () -> {
                for (Property property : model.properties()) {
                    progress.report(0, model.steps(), Double.NaN);
                    question.begin(property, plugins, budget);
                }
                question.refine(workers, budget, progress);
            });
        }
        return question.found();
    }

    private void begin(Property property, Plugins plugins, Budget budget) {
        ModelData own = FormulaProduct.of(Lowering.showingDrops(model.with(property.to(), List.of(property))));
        WatchedStep system =
                new WatchedStep(new Transition(own), model.written().laws(), plugins, budget);
        ChanceBounds proof = new ChanceBounds(
                system,
                tolerance,
                Runtime.getRuntime().maxMemory() / model.properties().size());
        estimates.add(new MonteCarlo(system).estimate(budget));
        proofs.add(proof);
    }

    /** Gives each round to the open property that has had the least work. */
    private void refine(Workers workers, Budget budget, Progress progress) {
        while (proofs.stream().anyMatch(ChanceBounds::isOpen)) {
            Overtime.check();
            double gap = proofs.stream().mapToDouble(ChanceBounds::gap).max().orElseThrow();
            proofs.stream()
                    .filter(ChanceBounds::isOpen)
                    .min(Comparator.comparingLong(ChanceBounds::work))
                    .orElseThrow()
                    .refine(new CellTasks(workers, budget, () -> progress.report(model.steps(), model.steps(), gap)));
        }
    }

    private Found found() {
        List<Chances.Chance> chances = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>();
        for (int i = 0; i < model.properties().size(); i++) {
            String name = model.properties().get(i).name();
            boolean begun = i < proofs.size();
            chances.add(
                    begun
                            ? new ChanceData.Entry(
                                    name, proofs.get(i).bounds(), proofs.get(i).gap(), estimates.get(i))
                            : new ChanceData.Entry(name, Interval.of(0, 1), 1, null));
            if (chances.get(i).gap() > tolerance) {
                warnings.add(new Warning(
                        Warning.Kind.LOOSE,
                        "the bounds of '" + name + "' hold, but are not known to be within the tolerance"
                                + (!begun || proofs.get(i).isOpen()
                                        ? "; try a longer --timeout"
                                        : ", and more cells do not help or do not fit into the memory")));
            }
        }
        return new Found(chances, warnings);
    }

    private static void check(ModelData model) {
        if (model.isContinuous()) {
            throw new InputException(
                    model.source(), 0, "a probability needs discrete time; sample the flow with an 'integrator'");
        }
        if (model.properties().isEmpty()) {
            throw new InputException(model.source(), 0, "the model has no properties, so there is no chance to bound");
        }
        for (Property property : model.properties()) {
            if (property.to() == Property.FOREVER) {
                throw new InputException(
                        model.source(),
                        property.line(),
                        "the probability of '" + property.name() + "' needs a last step, not 'forever'");
            }
        }
    }
}
