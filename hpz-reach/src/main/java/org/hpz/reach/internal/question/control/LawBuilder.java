package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ControlLaw;
import org.hpz.reach.internal.model.ModelData;

/** Makes a small controller of the trees: cells share a rule wherever one move wins in all of them that are won. */
final class LawBuilder {
    private final Arena arena;
    private final Budget budget;
    private final List<ControlLaw.Rule> rules = new ArrayList<>();
    private final Map<ControlLaw.Rule, Integer> numbers = new HashMap<>();

    /** A rule with the moves that it takes, or -1 with the moves of which any will do. */
    private record Plan(int rule, BitSet moves) {
        boolean isFree() {
            return rule < 0;
        }
    }

    /** Once the budget has expired, each cell keeps the move that it has. */
    LawBuilder(Arena arena, Budget budget) {
        this.budget = budget;
        this.arena = arena;
    }

    ControlLaw build(ModelData model) {
        int root = rule(stages(0, arena.referee.lastStage(), model.states().size()));
        return law(model, arena.moves, rules.subList(0, root + 1));
    }

    /** Returns the controller that some rules make for a model, whose last inputs the moves set. */
    static ControlLaw law(ModelData model, Moves moves, List<ControlLaw.Rule> rules) {
        List<String> inputs = model.inputs();
        return new ControlLaw(
                model.states(),
                List.copyOf(inputs.subList(inputs.size() - moves.values(0).size(), inputs.size())),
                List.copyOf(rules));
    }

    private Plan stages(int first, int last, int axis) {
        if (first == last) {
            return plan(arena.root(first), first, all());
        }
        int middle = (first + last) / 2;
        return joined(axis, middle + 0.5, false, stages(first, middle, axis), stages(middle + 1, last, axis));
    }

    private BitSet all() {
        BitSet all = new BitSet();
        all.set(0, arena.moves.size());
        return all;
    }

    private Plan plan(GameCell cell, int stage, BitSet all) {
        GameCell.Cut cut = cell.cut;
        if (cut != null) {
            return joined(
                    cut.axis(),
                    cut.at(),
                    cut.inclusive(),
                    plan(cut.below(), stage, all),
                    plan(cut.above(), stage, all));
        }
        if (cell.won == 0 || cell.move == GameCell.ANY_MOVE) {
            return new Plan(-1, all);
        }
        BitSet moves = budget.isExpired()
                ? new BitSet()
                : new WinProof(arena, cell, stage, cell.won, GameCell.UNWATCHED).moves();
        moves.set(cell.move);
        return new Plan(-1, moves);
    }

    private Plan joined(int axis, double at, boolean inclusive, Plan below, Plan above) {
        if (below.isFree() && above.isFree() && below.moves.intersects(above.moves)) {
            BitSet both = (BitSet) below.moves.clone();
            both.and(above.moves);
            return new Plan(-1, both);
        }
        if (serves(below, above)) {
            return below;
        }
        if (serves(above, below)) {
            return above;
        }
        BitSet used = used(below);
        used.or(used(above));
        return new Plan(number(new ControlLaw.Fork(axis, at, inclusive, rule(below), rule(above))), used);
    }

    /** Returns whether a rule may stand for another plan too. */
    private static boolean serves(Plan plan, Plan other) {
        BitSet refused = (BitSet) plan.moves.clone();
        refused.andNot(other.moves);
        return !plan.isFree() && (other.isFree() ? refused.isEmpty() : plan.rule == other.rule);
    }

    private static BitSet used(Plan plan) {
        BitSet used = (BitSet) plan.moves.clone();
        if (plan.isFree()) {
            used.clear(used.nextSetBit(0) + 1, used.length());
        }
        return used;
    }

    private int rule(Plan plan) {
        return plan.isFree() ? number(new ControlLaw.Setting(arena.moves.values(plan.moves.nextSetBit(0)))) : plan.rule;
    }

    private int number(ControlLaw.Rule rule) {
        return numbers.computeIfAbsent(rule, added -> {
            rules.add(added);
            return rules.size() - 1;
        });
    }
}
