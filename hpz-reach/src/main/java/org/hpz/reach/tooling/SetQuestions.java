package org.hpz.reach.tooling;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.hpz.core.Bounds;
import org.hpz.core.Hpz;
import org.hpz.core.LeafCount;
import org.hpz.core.expr.Expr;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.sets.SetBuilder;
import org.hpz.reach.internal.sets.SetWriter;
import org.hpz.reach.internal.sets.WrittenSet;

/**
 * Answers questions about a set file. They go to the set as it is written, which can be sharper than any {@link Hpz} that
 * holds it. Closing this closes the solver.
 */
public final class SetQuestions implements AutoCloseable {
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
        form = Cutoff.reading(limit, () -> SetReader.read(file));
        wiring = Wiring.open(pipeline);
        boolean usual = pipeline.enclosure().equals(Pipeline.defaults().enclosure());
        set = new WrittenSet(form, solver(), usual ? null : wiring.plugins().enclosure(), budget);
    }

    public Bounds bounds(double tolerance) {
        return set.bounds(tolerance);
    }

    public Emptiness emptiness() {
        return set.emptiness();
    }

    /** Returns whether the set's intersection with a point is empty. The coordinates are constant expressions. */
    public Emptiness misses(List<Expr> point) {
        return set.misses(point);
    }

    public LeafCount leaves() {
        return set.leaves();
    }

    /** Returns the superset that {@link org.hpz.reach.SetFiles#read} would. */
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

    /** Returns false once an answer rests on a word of the solver's that was not checked. */
    public boolean rigorous() {
        return wiring.rigorous();
    }

    @Override
    public void close() {
        wiring.close();
    }
}
