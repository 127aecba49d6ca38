package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.branch.Assignment;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.branch.Switches;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * The engine's step. It takes a general leaf, whose factors keep their meaning when it forks, and tells the modes apart.
 */
final class ModelTransfer implements Transfer {
    private final Transition transition;
    private final LeafAlgebra algebra;
    private final Switches switches;
    private final List<Assignment> updates = new ArrayList<>();

    ModelTransfer(Transition transition, LeafAlgebra algebra) {
        this.transition = transition;
        this.algebra = algebra;
        switches = new Switches(transition.program(), transition.denominators());
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            int[] states = transition.next(mode);
            int[] slots = new int[transition.model().carried()];
            Arrays.setAll(slots, i -> i < states.length ? states[i] : i);
            updates.add(new Assignment(switches, slots));
        }
    }

    @Override
    public Landings apply(int step, List<Polynomial> variables) {
        ReachLeaf leaf = ReachLeaf.general(new Part(variables, List.of()), Origin.UNKNOWN);
        Branch root = Branch.start(switches, algebra, leaf, variables, step);
        List<Doubt> doubts = new ArrayList<>();
        Brancher brancher = new Brancher(switches, Forking.NEVER, doubts::add);
        List<Landing> landings = new ArrayList<>(2);
        boolean covered = transition.isExhaustive();
        for (int mode = 0; mode < updates.size(); mode++) {
            Brancher.Division sides = brancher.divide(root, transition.guard(mode));
            boolean open = sides.outside().isEmpty();
            covered |= open;
            for (ReachLeaf image : updates.get(mode).images(brancher, sides.inside(), 0, UnaryOperator.identity())) {
                landings.add(new Landing(image.values(), image.constraints(), mode, open));
            }
        }
        covered = covered || brancher.divide(root, transition.noMode()).inside().isEmpty();
        return new Landings(landings, !covered || !doubts.isEmpty());
    }
}
