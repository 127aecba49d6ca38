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
import org.hpz.reach.internal.model.ChanceData;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.FormulaProduct;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/** Bounds and estimates the chance of each property of a model, as it was written. */
public final class ChanceQuestion {
    /** About the memory of a leaf, its parent and what one round adds to them, without and for each coordinate. */
    private static final int CELL_BYTES = 2400;

    private static final int COORDINATE_BYTES = 600;

    private ChanceQuestion() {}

    /** Refines until each bound is within the tolerance of the least or the greatest chance, or the budget ends. */
    public static Chances answer(ModelData model, double tolerance, Budget budget, int threads, Progress progress) {
        long start = System.nanoTime();
        check(model);
        List<ChanceBounds> proofs = new ArrayList<>();
        List<Chances.@Nullable Sampled> estimates = new ArrayList<>();
        try (Workers workers = new Workers(threads, budget)) {
            Overtime.attempt(budget, () -> {
                for (Property property : model.properties()) {
                    ModelData own =
                            FormulaProduct.of(Lowering.showingDrops(model.with(property.to(), List.of(property))));
                    WatchedStep system =
                            new WatchedStep(new Transition(own), model.written().laws());
                    long bytes = (CELL_BYTES + (long) COORDINATE_BYTES * own.carried())
                            * model.properties().size();
                    ChanceBounds proof = new ChanceBounds(
                            system, tolerance, Runtime.getRuntime().maxMemory() / bytes);
                    estimates.add(new MonteCarlo(system, model.written().laws()).estimate(budget));
                    proofs.add(proof);
                }
                while (proofs.stream().anyMatch(ChanceBounds::isOpen)) {
                    Overtime.check();
                    proofs.stream()
                            .filter(ChanceBounds::isOpen)
                            .min(Comparator.comparingLong(ChanceBounds::work))
                            .orElseThrow()
                            .refine(workers, budget);
                    progress.report(
                            model.steps(),
                            model.steps(),
                            proofs.stream().mapToDouble(ChanceBounds::gap).max().orElseThrow());
                }
            });
        }
        List<Chances.Chance> chances = new ArrayList<>();
        List<String> warnings = new ArrayList<>(model.notes());
        for (int i = 0; i < model.properties().size(); i++) {
            String name = model.properties().get(i).name();
            boolean begun = i < proofs.size();
            chances.add(
                    begun
                            ? new ChanceData.Entry(
                                    name, proofs.get(i).bounds(), proofs.get(i).gap(), estimates.get(i))
                            : new ChanceData.Entry(name, Interval.of(0, 1), 1, null));
            if (chances.get(i).gap() > tolerance) {
                warnings.add("the bounds of '" + name + "' hold, but are not known to be within the tolerance"
                        + (!begun || proofs.get(i).isOpen()
                                ? "; try a longer --timeout"
                                : ", and more cells do not help or do not fit into the memory"));
            }
        }
        boolean tight = chances.stream().allMatch(chance -> chance.gap() <= tolerance);
        return new ChanceData(model.name(), tight, (System.nanoTime() - start) / 1e9, warnings, chances);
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
