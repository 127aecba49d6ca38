package org.hpz.reach;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.bounds.Contradiction;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.bounds.OutputBoxes;
import org.hpz.reach.internal.chance.ChanceQuestion;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.LazyTransition;
import org.hpz.reach.internal.model.AsWritten;
import org.hpz.reach.internal.model.ChanceData;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.question.control.GameSearch;
import org.hpz.reach.internal.question.safeset.SafeSetSearch;
import org.hpz.reach.internal.written.BackwardRuns;
import org.hpz.reach.internal.written.WrittenQuestions;
import org.jspecify.annotations.Nullable;

/**
 * Asks questions about a model. It is immutable: each setting returns a new analysis, and any thread may run one.
 *
 * <pre>{@code
 * Result result = Analysis.of(Models.read(file)).withTolerance(0.001).reach();
 * }</pre>
 *
 * <p>A run throws {@link InputException} if the pipeline is not valid, or if a trajectory reaches a state without a
 * mode or leaves a function's domain. It throws {@link SoundnessException} if a trajectory contradicts its bounds.
 */
public final class Analysis {
    private static final int MAX_THREADS = 1024;

    private final ModelData model;
    private final Settings settings;

    private Analysis(ModelData model, Settings settings) {
        this.model = model;
        this.settings = settings;
    }

    /** Returns an analysis with the default pipeline, a tolerance of 0.01, a timeout of 60 seconds, and all cores. */
    public static Analysis of(Model model) {
        return new Analysis(ModelData.ofAny(Objects.requireNonNull(model)), new Settings());
    }

    /** Chooses the engine and the plug-ins. */
    public Analysis withPipeline(Pipeline pipeline) {
        Settings changed = settings.copy();
        changed.pipeline = Objects.requireNonNull(pipeline);
        return new Analysis(model, changed);
    }

    /** Sets the gap between outer and inner widths at which refinement stops; 0.01 is one percent. */
    public Analysis withTolerance(double tolerance) {
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new InputException("the tolerance must be a finite number, at least 0, not " + tolerance);
        }
        Settings changed = settings.copy();
        changed.tolerance = tolerance;
        return new Analysis(model, changed);
    }

    /** Sets the time after which a run returns what it has established so far. */
    public Analysis withTimeout(Duration timeout) {
        if (timeout.isNegative()) {
            throw new InputException("the timeout must not be negative");
        }
        Settings changed = settings.copy();
        changed.timeout = timeout;
        return new Analysis(model, changed);
    }

    /** Sets the number of threads. A run that ends before its timeout gives the same numbers on any number of them. */
    public Analysis withThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException("the number of threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        Settings changed = settings.copy();
        changed.threads = threads;
        return new Analysis(model, changed);
    }

    /** Sets whether each step's result holds its set besides its box, which takes memory. By default it does not. */
    public Analysis withSets(boolean keep) {
        Settings changed = settings.copy();
        changed.keepSets = keep;
        return new Analysis(model, changed);
    }

    /**
     * Sets who receives the witnesses of {@link #reach}: trajectories that together attain every inner bound, up to rounding.
     * Each has the form of a counterexample, and ends at the last step at which it attains one. They change no bound.
     */
    public Analysis withWitnesses(Consumer<? super Counterexample> receiver) {
        Settings changed = settings.copy();
        changed.witnesses = Objects.requireNonNull(receiver);
        return new Analysis(model, changed);
    }

    /** Sets who hears how a run is getting on. */
    public Analysis withProgress(Progress progress) {
        Settings changed = settings.copy();
        changed.progress = Objects.requireNonNull(progress);
        return new Analysis(model, changed);
    }

    /** Ends a run as its timeout would once the condition holds. The condition is asked often, from any thread. */
    public Analysis cancelledWhen(BooleanSupplier condition) {
        Settings changed = settings.copy();
        changed.cancellations.add(Objects.requireNonNull(condition));
        return new Analysis(model, changed);
    }

    /** Bounds the reachable states of every step, rounding included, and refines until the tolerance is met. */
    public Result reach() {
        return run((job, wiring, start) -> {
            Outcome outcome = WrittenQuestions.reach(job);
            if (settings.witnesses != null) {
                outcome.witnesses().forEach(settings.witnesses);
            }
            return result("reach", outcome, wiring, start);
        });
    }

    /**
     * Bounds, as step k, the states from which some trajectory is in the model's target k steps later, and in its domain at every
     * step. The steps end before the first that is empty.
     *
     * @throws InputException if the model has no target or no domain, is in continuous time, or is in error on a trajectory in the domain
     */
    public Result backward() {
        return run((job, wiring, start) -> result("backward", BackwardRuns.reach(job), wiring, start));
    }

    /** Decides each of the model's properties, and refines only as far as that needs. */
    public Result verify() {
        return run((job, wiring, start) -> result("verify", WrittenQuestions.verify(job), wiring, start));
    }

    /**
     * Divides the initial states and unknown parameters into those proved to keep all properties under all inputs, those
     * proved to break one under some inputs, and the rest. It ends when the rest's share of the volume is within the
     * tolerance, or at the timeout. It uses the pipeline's plug-ins, but always the adaptive engine's step.
     *
     * @throws InputException if the model has no properties, or its initial set is empty
     */
    public SafeSet safeSet() {
        return run((job, wiring, start) -> safeSet(WrittenQuestions.safeSet(job), wiring, start));
    }

    /**
     * Divides the initial states into those from which a controller meets all properties against all inputs and unknown parameters,
     * those from which none does, and the rest. It ends when the rest's share of the volume is within the tolerance, or at the
     * timeout. It uses the pipeline's plug-ins, but not its engine.
     *
     * @throws InputException if the model has no controls or no properties, or a part for which no controller can be found
     */
    public Synthesis control() {
        return run((job, wiring, start) -> {
            GameSearch.Solution found = GameSearch.solve(job);
            SafeSet regions = new SafeSet(
                    model.name(),
                    model.states(),
                    found.won(),
                    found.lost(),
                    found.undecided(),
                    wiring.rigorous(),
                    secondsSince(start),
                    Warning.texts(warnings(found.warnings(), wiring)),
                    wiring.provenance().about(subject("control")));
            return new Synthesis(regions, new Controller(found.law()));
        });
    }

    /**
     * Bounds the chance of each property under the random inputs, until each bound is within the tolerance, taken as absolute,
     * of the least or the greatest chance. It uses the enclosure and the solver, but no engine or reduction.
     *
     * @throws InputException if the model has no properties, has one for all time, or is in continuous time
     */
    public Chances probability() {
        long start = System.nanoTime();
        try (Wiring wiring = Wiring.open(settings.pipeline)) {
            ChanceQuestion.Found found = ChanceQuestion.answer(
                    model, wiring.plugins(), settings.tolerance, budget(), settings.threads, settings.progress);
            return new ChanceData(
                    model.name(),
                    found.warnings().isEmpty(),
                    wiring.rigorous(),
                    secondsSince(start),
                    Warning.texts(warnings(found.warnings(), wiring)),
                    found.chances());
        }
    }

    private interface Asking<T> {
        T answer(Job job, Wiring wiring, long start);
    }

    private <T> T run(Asking<T> asking) {
        long start = System.nanoTime();
        try (Wiring wiring = Wiring.open(settings.pipeline)) {
            try {
                return asking.answer(job(wiring), wiring, start);
            } catch (Contradiction found) {
                throw wiring.contradiction(String.valueOf(found.getMessage()));
            }
        }
    }

    private SafeSet safeSet(SafeSetSearch.Division division, Wiring wiring, long start) {
        List<Warning> warnings = warnings(division.warnings(), wiring);
        if (!settings.pipeline.engine().equals(Pipeline.defaults().engine())) {
            warnings.add(new Warning(
                    Warning.Kind.UNUSED_SETTING,
                    "the engine '" + settings.pipeline.engine()
                            + "' is not used: a safe set always takes the adaptive engine's step"));
        }
        return new SafeSet(
                model.name(),
                ModelVariants.joined(model.states(), model.parameters()),
                division.safe(),
                division.unsafe(),
                division.undecided(),
                wiring.rigorous(),
                secondsSince(start),
                Warning.texts(warnings),
                wiring.provenance().about(subject("safe-set")));
    }

    private Budget budget() {
        Budget budget = Budget.time(settings.timeout);
        for (BooleanSupplier condition : settings.cancellations) {
            budget = budget.cancelledWhen(condition);
        }
        return budget;
    }

    private Job job(Wiring wiring) {
        return new Job(
                new LazyTransition(ModelData.of(model)),
                wiring.plugins(),
                wiring.engine(),
                settings.tolerance,
                budget(),
                (long) (1e9 * settings.timeout.getSeconds() + settings.timeout.getNano()),
                false,
                settings.threads,
                settings.keepSets,
                settings.witnesses != null,
                settings.progress);
    }

    private Result result(String question, Outcome outcome, Wiring wiring, long start) {
        double gap = Gaps.largest(OutputBoxes.of(outcome.steps()));
        return new Result(
                model.name(),
                model.states(),
                status(outcome, gap),
                gap,
                wiring.rigorous(),
                secondsSince(start),
                Warning.texts(warnings(outcome.warnings(), wiring)),
                wiring.provenance().about(subject(question)),
                outcome.steps(),
                outcome.properties());
    }

    private Subject subject(String question) {
        List<Subject.Claim> claims = new ArrayList<>();
        for (Property property :
                question.equals("reach") || question.equals("backward") ? List.<Property>of() : model.properties()) {
            claims.add(new Subject.Claim(
                    property.name(),
                    property.written().text(),
                    property.written().expected()));
        }
        AsWritten written = model.written();
        Expr period = written.period();
        double seconds = settings.timeout.getSeconds() + settings.timeout.getNano() / 1e9;
        return new Subject(
                written.files(),
                written.overrides(),
                new Subject.Options(question, settings.tolerance, seconds),
                claims,
                period == null ? null : Timing.nearest(period));
    }

    private Result.Status status(Outcome outcome, double gap) {
        if (outcome.steps().size() <= model.steps() && !outcome.isExtinct()) {
            return Result.Status.PARTIAL;
        }
        return gap <= settings.tolerance ? Result.Status.TIGHT : Result.Status.LOOSE;
    }

    private List<Warning> warnings(List<Warning> found, Wiring wiring) {
        List<Warning> warnings = new ArrayList<>();
        model.notes().forEach(note -> warnings.add(new Warning(Warning.Kind.MODEL, note)));
        warnings.addAll(found);
        if (!wiring.rigorous()) {
            warnings.add(new Warning(
                    Warning.Kind.NOT_RIGOROUS,
                    "the result is not rigorous: it rests on answers of the solver '"
                            + wiring.provenance().solver() + "' that were not checked"));
        }
        return warnings;
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    /** Changed only before the analysis that holds it is made. */
    private static final class Settings {
        Pipeline pipeline = Pipeline.defaults();
        double tolerance = 0.01;
        Duration timeout = Duration.ofSeconds(60);
        int threads = Runtime.getRuntime().availableProcessors();
        boolean keepSets;

        @Nullable
        Consumer<? super Counterexample> witnesses;

        Progress progress = Progress.NONE;
        final List<BooleanSupplier> cancellations = new ArrayList<>();

        Settings copy() {
            Settings copy = new Settings();
            copy.pipeline = pipeline;
            copy.tolerance = tolerance;
            copy.timeout = timeout;
            copy.threads = threads;
            copy.keepSets = keepSets;
            copy.witnesses = witnesses;
            copy.progress = progress;
            copy.cancellations.addAll(cancellations);
            return copy;
        }
    }
}
