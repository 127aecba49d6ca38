package org.hpz.reach.internal.question.invariant;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.conservation.InvariantRegion;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.post.SetPredicate;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.question.StrictPost;
import org.jspecify.annotations.Nullable;

/** A model's step and its properties as they are at any step from a first one on. Threads may share an instance.
 * It counts the work of its steps, and takes none beyond the job's limit.
 */
public final class TimeInvariantSystem {
    private final Job job;
    private final int first;
    private final ModelData model;
    private final StrictPost post;
    private final AtomicLong work = new AtomicLong();
    private final Condition broken;
    private final SetPredicate violation;

    /** The states that are held at zero, since nothing that matters reads them. */
    private final BitSet ignored = new BitSet();

    /**
     * Takes {@code always} and {@code never} properties.
     *
     * @param first a step from which on the input set stays the same
     * @param ignoring whether to leave out the states that have no influence on the properties. They may grow for ever.
     * @param round the round of the search; later ones keep more generators
     */
    public TimeInvariantSystem(Job job, List<Property> properties, int first, boolean ignoring, int round) {
        this.job = job;
        this.first = first;
        ModelData given = job.model().with(first, properties);
        List<Expr> variables = ModelVariants.variables(given.states(), given.parameters(), given.inputs());
        variables.set(
                given.stepVariable(), Expr.call(new LateStep(first), List.of(variables.get(given.stepVariable())), 0));
        ModelData late = ModelVariants.substituted(given, given.parameters(), variables);
        this.broken = Condition.any(late.properties().stream()
                .map(property -> Monitor.of(property).violation())
                .toList());
        if (ignoring) {
            ignored.set(0, given.states().size());
            ignored.andNot(influences(late, broken));
        }
        this.model = ModelVariants.withModes(
                late, mode -> new Mode(mode.name(), mode.guard(), needed(mode, late), mode.line()));
        this.post = StrictPost.of(model, job.algebra(), round);
        this.violation = new SetPredicate(post.operator(), broken);
    }

    /** Returns a mode's updates. That of a state which is left out is only needed if it may leave a function's domain. */
    private List<Expr> needed(Mode mode, ModelData model) {
        List<Expr> next = new ArrayList<>(mode.next());
        ignored.stream().forEach(state -> {
            ProgramBuilder builder = new ProgramBuilder(model.stepVariable() + 1);
            builder.addAll(List.of(next.get(state)));
            if (hazards(builder.build()).isEmpty()) {
                next.set(state, Expr.number(0));
            }
        });
        return next;
    }

    /** Returns the slots that decide whether a program is defined. */
    private static BitSet hazards(Program program) {
        List<Interval> ranges = program.whole()
                .evaluateSlots(Arithmetic.intervals(), Collections.nCopies(program.inputs(), Interval.ENTIRE));
        BitSet hazards = new BitSet();
        BitSet partial = new BitSet();
        for (int slot = program.inputs(); slot < program.size(); slot++) {
            Node node = program.node(slot);
            if (!node.isDefinedOn(ranges)) {
                partial.set(slot);
                hazards.set(node.op() == Node.Op.DIVIDE ? node.domainSlot() : slot);
            } else if (node.op() == Node.Op.IF
                    && IntStream.of(program.slice(new int[] {slot}).slots()).anyMatch(partial::get)) {
                // The choice decides whether the function is met at all.
                node.test().forEachSlot(hazards::set);
            }
        }
        return hazards;
    }

    /** Returns the variables that the condition, a guard or a hazard reads, at once or after any number of steps. */
    private static BitSet influences(ModelData model, Condition condition) {
        ProgramBuilder builder = new ProgramBuilder(model.stepVariable() + 1);
        BitSet read = new BitSet();
        builder.add(condition).forEachSlot(read::set);
        List<int[]> next = new ArrayList<>();
        for (Mode mode : model.modes()) {
            builder.add(mode.guard()).forEachSlot(read::set);
            next.add(builder.addAll(mode.next()));
        }
        read.or(hazards(builder.build()));
        for (int known = -1; known < read.cardinality(); ) {
            known = read.cardinality();
            for (int[] slots : next) {
                read.get(0, slots.length).stream().forEach(state -> read.set(slots[state]));
            }
            IntStream.of(builder.build().slice(read.stream().toArray()).slots()).forEach(read::set);
        }
        return read;
    }

    private <T> List<T> zeroed(List<T> values, T zero) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> ignored.get(i) ? zero : values.get(i))
                .toList();
    }

    ModelData model() {
        return model;
    }

    int dimension() {
        return model.carried();
    }

    LeafAlgebra algebra() {
        return post.algebra();
    }

    /** Whether a batch of steps passes the limit does not depend on their order, and all of such a batch is thrown away. */
    boolean isExpired() {
        return work.get() >= job.maxWork() || job.budget().isExpired();
    }

    /** Returns the names of the states that are left out. */
    List<String> ignored() {
        return ignored.stream().mapToObj(model.states()::get).toList();
    }

    /** Returns the footprint with the states that are left out at zero. */
    public Footprint project(Footprint footprint) {
        ReachLeaf leaf = footprint.leaf();
        return new Footprint(zeroed(footprint.box(), Interval.ZERO), leaf == null ? null : project(leaf));
    }

    private ReachLeaf project(ReachLeaf leaf) {
        return ignored.isEmpty() ? leaf : leaf.withValues(zeroed(leaf.values(), Polynomial.ZERO));
    }

    /** Returns a region around some leaves that no step leaves, or null if the model is too large for that. */
    @Nullable
    InvariantRegion regionAround(List<ReachLeaf> leaves) {
        return Overtime.within(
                job.budget(),
                () -> InvariantRegion.around(leaves, first, post.operator().transition(), broken, algebra()));
    }

    /** Returns the leaves one step later, or null if the model may be in error on them or the time is up. */
    @Nullable
    List<ReachLeaf> step(List<ReachLeaf> leaves, boolean forks) {
        List<ReachLeaf> next = new ArrayList<>(leaves.size());
        for (ReachLeaf leaf : leaves) {
            List<ReachLeaf> image = isExpired() ? null : post.step(leaf, first, forks);
            if (image == null) {
                return null;
            }
            work.addAndGet(post.operator().work(leaf, image.size()));
            for (ReachLeaf part : image) {
                next.add(project(part));
            }
        }
        return next;
    }

    /** Returns true only if the properties hold on all of the leaves. */
    boolean satisfies(List<ReachLeaf> leaves) {
        for (ReachLeaf leaf : leaves) {
            SetPredicate.Sides parts = post.divide(violation, leaf, first);
            if (parts == null || !parts.inside().isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Covers the points of a leaf at which the properties hold. */
    List<ReachLeaf> satisfying(ReachLeaf leaf) {
        SetPredicate.Sides parts = post.divide(violation, leaf, first);
        return parts == null || parts.inside().isEmpty() ? List.of(leaf) : parts.outside();
    }
}
