package org.hpz.reach.tooling;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.hpz.core.Bounds;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.LeafCount;
import org.hpz.core.SetClass;
import org.hpz.core.expr.Expr;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Provenance;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.sets.SetBuilder;
import org.hpz.reach.internal.sets.SetWriter;
import org.hpz.reach.internal.sets.WrittenSet;
import org.hpz.reach.internal.sets.WrittenShape;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about a set file. They go to the set as it is written, which can be sharper than any {@link Hpz} that
 * holds it. Closing this closes the solver.
 */
public final class SetQuestions implements AutoCloseable {
    /**
     * A number that a question has bounded.
     *
     * @param bounds empty if the set is, and so has no such number
     * @param point where the set attains it, as nearly as was found
     */
    public record Value(Interval bounds, Optional<List<Double>> point, boolean isTight) {}

    private final Path file;
    private final Budget budget;
    private final Budget limit;
    private final @Nullable Enclosure enclosure;
    private final SetForm form;
    private final Wiring wiring;
    private final WrittenSet set;

    /**
     * Reads a set file.
     *
     * @param budget for all questions together
     * @param limit for reading; see {@link Cutoff#reading}
     */
    public SetQuestions(Path file, Pipeline pipeline, Budget budget, Budget limit) {
        this.file = file;
        this.budget = budget;
        this.limit = limit;
        form = Cutoff.reading(limit, () -> SetReader.read(file));
        wiring = Wiring.open(pipeline);
        boolean usual = pipeline.enclosure().equals(Pipeline.defaults().enclosure());
        enclosure = usual ? null : wiring.plugins().enclosure();
        set = new WrittenSet(form, solver(), enclosure, budget);
    }

    public Bounds bounds(double tolerance) {
        return set.bounds(tolerance);
    }

    public Emptiness emptiness() {
        return set.emptiness();
    }

    /** Returns whether the set's intersection with a point is empty. The coordinates are constant expressions. */
    public Emptiness misses(List<Expr> point) {
        return set.misses(point, Long.MAX_VALUE);
    }

    public LeafCount leaves() {
        return set.leaves();
    }

    public Value support(List<Expr> direction, double tolerance) {
        return value(shape().support(direction, tolerance));
    }

    /** Bounds the support alone, and spares the work of making its point safe to print. */
    public Value supportBounds(List<Expr> direction, double tolerance) {
        WrittenShape.Optimum found = shape().roughSupport(direction, tolerance);
        return new Value(found.value(), Optional.empty(), found.isTight());
    }

    public Value nearest(List<Expr> point, double tolerance) {
        return value(shape().nearest(point, tolerance));
    }

    public Value volume(double tolerance) {
        Interval volume = shape().volume(tolerance);
        return new Value(volume, Optional.empty(), volume.width() <= tolerance * volume.lower());
    }

    /** Returns that no point lies outside the set of another file, or one that is proved to. */
    public Emptiness pointOutside(Path other) {
        SetForm theirs = Cutoff.reading(limit, () -> SetReader.read(other));
        WrittenShape shape = shape();
        return OutputPaths.isSame(file, other)
                ? new Emptiness.Empty(Emptiness.Rigor.PROVED)
                : shape.pointOutside(theirs);
    }

    public List<List<List<Double>>> vertices() {
        return shape().vertices();
    }

    public List<List<Double>> uniformSamples(int count, long seed) {
        return shape().uniformSamples(count, seed);
    }

    /** Returns a superset in a simpler class. */
    public Hpz convert(SetClass kind, double tolerance, Consumer<String> warnings) {
        return kind == SetClass.BOX
                ? Hpz.box(bounds(tolerance).outer())
                : set.enclose(tolerance, warnings).enclosedIn(kind, solver(), budget);
    }

    private WrittenShape shape() {
        return new WrittenShape(form, solver(), enclosure, budget);
    }

    private static Value value(WrittenShape.Optimum found) {
        return new Value(found.value(), found.point(), found.isTight());
    }

    /** Returns a superset for a picture. */
    public Hpz build(double tolerance) {
        return SetBuilder.build(form, tolerance);
    }

    /** Returns a superset for a file, whose images are enclosed by the pipeline's enclosure. */
    public Hpz export(double tolerance, Consumer<String> warnings) {
        return set.export(tolerance, warnings);
    }

    /**
     * Returns a simpler superset, by the pipeline's reduction.
     *
     * @param terms the most in each operand; by default half as many as now, and at least one for each coordinate
     */
    public Hpz reduce(double tolerance, OptionalInt terms, Consumer<String> warnings) {
        Hpz given = set.enclose(tolerance, warnings);
        int most = terms.orElseGet(() -> Math.max(given.dimension(), SetWriter.mostTerms(given) / 2));
        return SetWriter.shorter(
                given, given.reduce(wiring.plugins().reduction(), most).simplify(), warnings);
    }

    public EmptinessSolver solver() {
        return wiring.plugins().solver();
    }

    /** Returns the work that each plug-in has done so far. */
    public List<Provenance.Usage> usage() {
        return wiring.provenance().usage();
    }

    /** Returns false once an answer rests on a word of the solver's that was not checked. */
    public boolean rigorous() {
        return wiring.rigorous();
    }

    @Override
    public void close() {
        wiring.close();
    }
}
