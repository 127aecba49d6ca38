package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;
import org.hpz.reach.internal.enclosure.quotient.Quotients;

/**
 * One evaluation of a compiled function on rows. Beyond what {@link TaylorArithmetic} does with each operation alone, it reads how
 * they hang together: it carries errors through checkpoints, cancels in quotients, and keeps the signs of results.
 */
final class TaylorPass implements ObjIntConsumer<List<Polynomial>> {
    /** A result whose range reaches below this share of its size has a range that factoring may well improve. */
    private static final double WIDE = 0.25;

    private final Program program;
    private final Quotients quotients;
    private final CarriedErrors errors = new CarriedErrors();

    /** The slots of each checkpoint that are evaluated, by the last of them. */
    private final Map<Integer, List<Integer>> stages = new HashMap<>();

    private TaylorPass(Slice function, Quotients quotients) {
        this.program = function.program();
        this.quotients = quotients;
        int[] needed = program.checkpoints().isEmpty() ? new int[0] : function.slots();
        for (List<Integer> checkpoint : program.checkpoints()) {
            List<Integer> slots = new ArrayList<>(checkpoint);
            slots.removeIf(slot -> Arrays.binarySearch(needed, slot) < 0);
            if (!slots.isEmpty()) {
                stages.put(Collections.max(slots), slots);
            }
        }
    }

    /** Takes rows on one basis with a complete head. */
    static List<Polynomial> enclose(Slice function, List<Polynomial> arguments, Quotients quotients) {
        List<Polynomial> values =
                function.evaluateSlots(TaylorArithmetic.INSTANCE, arguments, new TaylorPass(function, quotients));
        List<Polynomial> results = new ArrayList<>(function.outputs());
        for (int i = 0; i < function.outputs(); i++) {
            results.add(values.get(function.output(i)));
        }
        if (mayLoseSign(function, arguments, results)) {
            List<Interval> ranges = Factored.range(
                    function,
                    Parts.ranges(arguments),
                    IntStream.range(0, Math.min(arguments.size(), results.size()))
                            .filter(i -> function.output(i) != i));
            for (int i = 0; i < results.size(); i++) {
                results.set(i, results.get(i).within(ranges.get(i)));
            }
        }
        return results;
    }

    /** Takes each result for the next value of the argument in its place. Intervals are of no use beyond a checkpoint or a network. */
    private static boolean mayLoseSign(Slice function, List<Polynomial> arguments, List<Polynomial> results) {
        for (int i = 0; i < Math.min(arguments.size(), results.size()); i++) {
            Interval before = arguments.get(i).range();
            Interval after = results.get(i).range();
            if (Factored.keepsSign(before)
                    && after.width() > (1 - WIDE) * after.magnitude()
                    && readsProduct(function.program(), function.output(i))) {
                return function.program().checkpoints().isEmpty() && !callsNetwork(function);
            }
        }
        return false;
    }

    private static boolean callsNetwork(Slice function) {
        for (int slot : function.slots()) {
            Node node = function.program().node(slot);
            if (node.op() == Node.Op.CALL && node.operator().network().isPresent()) {
                return true;
            }
        }
        return false;
    }

    private static boolean readsProduct(Program program, int slot) {
        Node node = program.node(slot);
        for (int i = 0; i < node.arity() && node.op() == Node.Op.AFFINE; i++) {
            Node.Op term = program.node(node.operand(i)).op();
            if (term == Node.Op.MULTIPLY || term == Node.Op.DIVIDE || term == Node.Op.POWER) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void accept(List<Polynomial> values, int slot) {
        values.set(slot, quotients.sharpen(program, slot, values));
        List<Integer> stage = stages.isEmpty() ? null : stages.get(slot);
        if (stage != null) {
            List<Polynomial> rows =
                    errors.handOver(stage.stream().map(values::get).toList());
            for (int i = 0; i < rows.size(); i++) {
                values.set(stage.get(i), rows.get(i));
            }
        }
    }
}
