package org.hpz.reach.internal.question.control;
import org.hpz.reach.internal.work.Workers;
import java.util.stream.IntStream;
import org.hpz.core.spi.Budget;
import java.util.List;
import java.util.ArrayList;
import org.hpz.core.Interval;
import java.util.function.Predicate;
import java.util.Collections;
import org.hpz.reach.internal.work.Memory;

import java.util.stream.Stream;

/**
 * Solves a game ever more finely. Each round goes forward from the undecided starts, and makes the undecided cells that they can
 * reach finer. It then goes backward, and decides what it can of those.
 */
final class Rounds {
    private static final int LAST_LEVEL = 40;
    private static final int CHUNK = 256;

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
        this.mesh = new Mesh(start.bounds(), Scouts.scales(arena, start.bounds()));
        this.room = room;
        this.budget = budget;
    }

    /** Returns how many rounds have been played. */
    int played() {
        return level;
    }

    long cells() {
        return cells;
    }

    boolean isFull() {
        return full;
    }

    boolean hasNext() {
        return level <= LAST_LEVEL && !isStopped();
    }

    /** Plays a round. What it has proved holds even if it is stopped halfway. */
    void next(Workers workers) {
        List<List<GameCell>> asked = ask();
        for (int stage = asked.size() - 1; stage >= 0 && !isStopped(); stage--) {
            if (isLoop(stage)) {
                decideLoop(asked.get(stage), stage);
            } else {
                decide(asked.get(stage), stage, workers);
            }
        }
        level++;
    }

    private boolean isLoop(int stage) {
        return referee.isEndless() && stage == referee.lastStage();
    }

    private boolean isStopped() {
        if (!stopped && (full || budget.isExpired())) {
            stopped = true;
        }
        return stopped;
    }

    /** Returns for each stage the undecided leaves that an undecided start may reach. */
    private List<List<GameCell>> ask() {
        int last = referee.lastStage();
        List<List<GameCell>> asked =
                Stream.<List<GameCell>>generate(ArrayList::new).limit(last + 1L).toList();
        new Visit(0, start.bounds(), true, asked.get(0)).enter(arena.root(0), referee.start());
        for (int stage = 0; stage < last || isLoop(stage); stage++) {
            List<GameCell> own = asked.get(stage);
            int later = Math.min(last, stage + 1);
            // In the loop, the list grows meanwhile.
            for (int i = 0; i < own.size() && !isStopped(); i++) {
                GameCell leaf = own.get(i);
                // A new move must still win what the old one did.
                long next = arena.rule(leaf, stage, leaf.asked | referee.hardest(leaf.won)).next();
                if (next != 0) {
                    arena.successors(leaf, stage, box -> new Visit(later, box, false, asked.get(later))
                            .enter(arena.root(later), next));
                }
            }
        }
        return asked;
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
                    refine(cell);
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

        private void refine(GameCell leaf) {
            arena.pieces.settle(leaf, referee.steps(stage));
            if (leaf.cut == null) {
                mesh.refine(leaf, box, level);
            }
            if (leaf.cut != null) {
                cells += 2;
                full = cells % (16 * CHUNK) == 0 && (cells > room || Memory.isShort() || budget.isExpired());
            }
        }
    }

    private long unasked(GameCell cell, long memories) {
        return cell.openAmong(memories) & ~(cell.round == level ? cell.asked : 0);
    }

    /** Decides the leaves of a stage, which reads only the next one. */
    private void decide(List<GameCell> leaves, int stage, Workers workers) {
        workers.map(
                IntStream.range(0, (leaves.size() + CHUNK - 1) / CHUNK).boxed().toList(), chunk -> {
                    for (int i = chunk * CHUNK; i < Math.min(leaves.size(), (chunk + 1) * CHUNK) && !isStopped(); i++) {
                        decide(leaves.get(i), stage);
                    }
                    return chunk;
                });
        leaves.forEach(GameCell::publish);
    }

    /** The controller does not see the memory, so a leaf changes its move only for one that wins all that the old one did. */
    private void decide(GameCell leaf, int stage) {
        long open = leaf.openAmong(leaf.asked);
        while (open != 0) {
            long memory = Long.highestOneBit(open);
            arena.findsLoss(leaf, stage, memory);
            if (leaf.lostAmong(memory) == 0 && arena.findsMove(leaf, stage, memory | leaf.won)) {
                leaf.won |= referee.withEasier(memory);
            }
            open = leaf.openAmong(open & ~memory);
        }
    }

    /** Where a stage follows itself, the lost leaves are the least fixed point, and the won ones the greatest. Nothing is owed there. */
    private void decideLoop(List<GameCell> leaves, int stage) {
        sweep(leaves, leaf -> arena.findsLoss(leaf, stage, GameCell.CLEAR));
        leaves.removeIf(leaf -> leaf.lostAmong(GameCell.CLEAR) != 0);
        leaves.forEach(leaf -> claim(leaf, GameCell.CLEAR));
        sweep(leaves, leaf -> {
            boolean fails = leaf.won != 0 && !arena.findsMove(leaf, stage, GameCell.CLEAR);
            leaf.won = fails ? 0 : leaf.won;
            return fails;
        });
        if (isStopped()) {
            leaves.forEach(leaf -> claim(leaf, 0));
        }
    }

    private static void claim(GameCell leaf, long won) {
        leaf.won = won;
        leaf.publish();
    }

    /** Goes to and fro until no leaf changes, or the run is stopped. */
    private void sweep(List<GameCell> leaves, Predicate<GameCell> changes) {
        boolean changed = true;
        while (changed) {
            changed = false;
            Collections.reverse(leaves);
            for (int i = 0; i < leaves.size() && !isStopped(); i++) {
                if (changes.test(leaves.get(i))) {
                    leaves.get(i).publish();
                    changed = true;
                }
            }
        }
    }
}
