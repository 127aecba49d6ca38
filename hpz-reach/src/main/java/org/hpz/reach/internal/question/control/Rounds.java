package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.work.Memory;
import org.hpz.reach.internal.work.Workers;

/**
 * Solves a game ever more finely. Each round goes forward from the undecided starts, and makes the undecided cells that they can
 * reach finer. It then goes backward, and decides what it can of those.
 */
final class Rounds {
    private static final int LAST_LEVEL = 40;

    /** The cells that are made between two looks at the memory and the clock. */
    private static final int STRIDE = 4096;

    private final Arena arena;
    private final Referee referee;
    private final StartShape start;
    private final Mesh mesh;
    private final long room;
    private int level;
    private long cells;
    private boolean full;
    /** Once set it stays so, whatever a condition for cancelling says later. */
    private volatile boolean stopped;

    private final Budget budget;

    /** Takes the most cells that the trees may have. */
    Rounds(Arena arena, StartShape start, long room, Budget budget) {
        this.arena = arena;
        this.referee = arena.referee;
        this.start = start;
        this.mesh = new Mesh(start.bounds(), Scouts.scales(arena, start.bounds(), budget));
        this.room = room;
        this.budget = budget;
    }

    /** Returns how many rounds have been played. */
    int played() {
        return level;
    }

    boolean isFull() {
        return full;
    }

    boolean hasNext() {
        return level <= LAST_LEVEL && !isStopped();
    }

    /** Plays a round. What it has proved holds even if it is stopped halfway. */
    void next(Workers workers) {
        Examiners examiners = new Examiners(workers, this::isStopped);
        List<List<GameCell>> asked = ask(examiners);
        for (int stage = asked.size() - 1; stage >= 0 && !isStopped(); stage--) {
            if (isTail(stage)) {
                new Tail(arena, examiners).decide(asked.get(stage));
            } else {
                int now = stage;
                examiners.forEach(asked.get(stage), leaf -> decide(leaf, now));
            }
        }
        level++;
    }

    private boolean isTail(int stage) {
        return referee.isEndless() && stage == referee.lastStage();
    }

    private boolean isStopped() {
        if (!stopped && (full || budget.isExpired())) {
            stopped = true;
        }
        return stopped;
    }

    /** Returns for each stage the undecided leaves that an undecided start may reach. */
    private List<List<GameCell>> ask(Examiners examiners) {
        int last = referee.lastStage();
        List<List<GameCell>> asked =
                Stream.<List<GameCell>>generate(ArrayList::new).limit(last + 1L).toList();
        new Visit(0, start.bounds(), true, asked.get(0)).enter(arena.root(0), referee.start());
        for (int stage = 0; stage < last || isTail(stage); stage++) {
            int now = stage;
            int later = Math.min(last, stage + 1);
            examiners.forEach(asked.get(stage), leaf -> lookAhead(leaf, now, later, asked.get(later)));
        }
        return asked;
    }

    private Runnable lookAhead(GameCell leaf, int stage, int later, List<GameCell> asked) {
        // A new move must still win what the old one did.
        long next =
                arena.rule(leaf, stage, leaf.asked | referee.hardest(leaf.won)).next();
        List<List<Interval>> boxes = next == 0 ? List.of() : arena.successors(leaf, stage);
        return () -> boxes.forEach(box -> new Visit(later, box, false, asked).enter(arena.root(later), next));
    }

    /** Asks about the leaves of a stage that a box meets. */
    private final class Visit {
        private final int stage;
        private final List<Interval> box;
        private final boolean isStart;
        private final List<GameCell> asked;

        Visit(int stage, List<Interval> box, boolean isStart, List<GameCell> asked) {
            this.stage = stage;
            this.box = box;
            this.isStart = isStart;
            this.asked = asked;
        }

        void enter(GameCell cell, long memories) {
            long open = unasked(cell, memories);
            if (full || open == 0 || (isStart && (cell.lostAmong(open) != 0 || !start.mayMeet(cell.box)))) {
                return;
            }
            if (cell.round != level) {
                cell.round = level;
                cell.asked = 0;
                if (cell.cut == null) {
                    refine(cell, open);
                }
            }
            GameCell.Cut cut = cell.cut;
            if (cut == null) {
                if (cell.asked == 0) {
                    asked.add(cell);
                }
                cell.asked |= open;
                return;
            }
            if (cut.meetsBelow(box)) {
                enter(cut.below(), open);
            }
            if (cut.meetsAbove(box)) {
                enter(cut.above(), open);
            }
            cell.asked |= open & ~unasked(cut.below(), open) & ~unasked(cut.above(), open);
        }

        /** A leaf that is lost for one sample of the parameters can never be won, and finer ones would seldom help the others. */
        private void refine(GameCell leaf, long open) {
            arena.pieces.settle(leaf, referee.steps(stage));
            if (leaf.cut == null && leaf.lostAmong(open) != open) {
                mesh.refine(leaf, box, level);
            }
            if (leaf.cut != null) {
                cells += 2;
                full = cells % STRIDE == 0 && (cells > room || Memory.isShort() || budget.isExpired());
            }
        }
    }

    private long unasked(GameCell cell, long memories) {
        return cell.openAmong(memories) & ~(cell.round == level ? cell.asked : 0);
    }

    /**
     * Decides a leaf, which reads only the next stage. The controller does not see the memory, so the move changes only for one that
     * wins all that the old one did.
     */
    private Runnable decide(GameCell leaf, int stage) {
        long open = leaf.openAmong(leaf.asked);
        while (open != 0) {
            long memory = Long.highestOneBit(open);
            leaf.lose(LossProof.samples(arena, leaf, stage, memory, GameCell.UNWATCHED), referee.withHarder(memory));
            int move = leaf.lostAmong(memory) == 0
                    ? new WinProof(arena, leaf, stage, memory | leaf.won, GameCell.UNWATCHED).move()
                    : WinProof.NONE;
            if (move != WinProof.NONE) {
                leaf.move = move;
                leaf.won |= referee.withEasier(memory);
            }
            open = leaf.openAmong(open & ~memory);
        }
        return leaf::publish;
    }
}
