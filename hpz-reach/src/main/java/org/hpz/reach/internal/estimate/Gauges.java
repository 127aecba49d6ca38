package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.internal.model.Dependence;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.post.Inputs;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Assignment;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.branch.Switches;
import org.hpz.reach.internal.post.leaf.DrivenLeaf;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Some expressions of a lowered model, read on leaves. */
final class Gauges {
    private static final Forking FORKING = new Forking(8, false);
    private static final double KINK_TOLERANCE = 0.002;

    private final LeafAlgebra algebra;
    private final Switches switches;
    private final Assignment assignment;
    private final int[] slots;
    private final int[] arguments;
    private final int carried;
    private final int inputCount;
    private final boolean readsInputs;

    Gauges(PostOperator post, List<Expr> expressions) {
        ModelData model = post.transition().model();
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        this.algebra = post.algebra();
        this.carried = model.carried();
        this.inputCount = model.inputs().size();
        this.slots = IntStream.concat(
                        IntStream.range(0, carried), expressions.stream().mapToInt(builder::add))
                .toArray();
        this.switches = new Switches(builder.build(), post.transition().denominators());
        this.assignment = new Assignment(switches, slots);
        this.arguments = IntStream.range(0, carried)
                .filter(i -> expressions.stream().anyMatch(new Dependence(i, i + 1)::holdsFor))
                .toArray();
        this.readsInputs = inputCount > 0
                && expressions.stream().anyMatch(new Dependence(carried, model.stepVariable())::holdsFor);
    }

    boolean readsInputs() {
        return readsInputs;
    }

    /** Returns those of a leaf's values that the expressions read. */
    List<Polynomial> arguments(ReachLeaf leaf) {
        return Arrays.stream(arguments).mapToObj(leaf.values()::get).toList();
    }

    /** Returns leaves that cover one at step k, and whose values go on with the expressions. */
    List<ReachLeaf> read(ReachLeaf leaf, int k, Inputs inputs, Consumer<Doubt> doubts) {
        List<ReachLeaf> read = new ArrayList<>();
        for (Branch root : roots(leaf, k, inputs)) {
            read.addAll(assignment.images(
                    new Brancher(switches, FORKING, doubts), List.of(root), KINK_TOLERANCE, rows -> rows));
        }
        return read;
    }

    /** Returns pieces that cover the points of a leaf at step k at which the first expression has an allowed value. */
    List<Preimage.Piece> preimage(
            ReachLeaf leaf, int k, Inputs inputs, Interval allowed, int most, Consumer<Doubt> doubts) {
        List<Preimage.Piece> pieces = new ArrayList<>();
        int slot = slots[carried];
        for (Branch root : roots(leaf, k, inputs)) {
            Brancher brancher = new Brancher(switches, FORKING, doubts);
            pieces.addAll(new Preimage(switches.program(), brancher, most)
                    .of(brancher.settle(root, switches.of(slot)), slot, allowed));
        }
        return pieces;
    }

    private List<Branch> roots(ReachLeaf leaf, int k, Inputs inputs) {
        List<Branch> roots = new ArrayList<>();
        List<Part> parts = readsInputs
                ? inputs.at(k, true)
                : List.of(new Part(Collections.nCopies(inputCount, Polynomial.ZERO), List.of()));
        for (Part part : parts) {
            ReachLeaf driven = DrivenLeaf.of(leaf, part).leaf();
            roots.add(Branch.start(switches, algebra, driven, driven.values(), k));
        }
        return roots;
    }
}
