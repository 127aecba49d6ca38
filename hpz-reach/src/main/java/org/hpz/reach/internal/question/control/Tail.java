package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Decides the stage of an endless game that follows itself. Its lost leaves are the least fixed point, and the won ones the greatest.
 * Nothing is owed there.
 */
final class Tail {
    /** A leaf, with the cells on which its last examination rested. It is examined again only once one of those has changed. */
    private static final class Watch {
        final GameCell leaf;
        List<GameCell> cells = List.of();
        /** Within a sweep the cells change in one direction only, so this count shows any change. */
        long facts = -1;

        Watch(GameCell leaf) {
            this.leaf = leaf;
        }

        long countFacts() {
            long count = 0;
            for (GameCell cell : cells) {
                count += cell.facts();
            }
            return count;
        }
    }

    private final Arena arena;
    private final int stage;
    private final Examiners examiners;
    private boolean changed;

    Tail(Arena arena, Examiners examiners) {
        this.arena = arena;
        this.stage = arena.referee.lastStage();
        this.examiners = examiners;
    }

    void decide(List<GameCell> leaves) {
        sweep(leaves, leaf -> leaf.openAmong(GameCell.CLEAR) == 0, (leaf, watcher) -> {
            int samples = LossProof.samples(arena, leaf, stage, GameCell.CLEAR, watcher);
            return samples == 0 ? Examiners.NOTHING : change(leaf, () -> leaf.lose(samples, GameCell.CLEAR));
        });
        List<GameCell> hopeful = leaves.stream()
                .filter(leaf -> leaf.lostAmong(GameCell.CLEAR) == 0)
                .toList();
        hopeful.forEach(leaf -> claim(leaf, GameCell.CLEAR).run());
        sweep(hopeful, leaf -> leaf.won == 0, (leaf, watcher) -> {
            int move = new WinProof(arena, leaf, stage, GameCell.CLEAR, watcher).move();
            leaf.move = Math.max(move, GameCell.ANY_MOVE);
            return move == WinProof.NONE ? claim(leaf, 0) : Examiners.NOTHING;
        });
        if (examiners.isStopped().getAsBoolean()) {
            hopeful.forEach(leaf -> claim(leaf, 0).run());
        }
    }

    private Runnable claim(GameCell leaf, long won) {
        return change(leaf, () -> leaf.won = won);
    }

    private Runnable change(GameCell leaf, Runnable change) {
        return () -> {
            change.run();
            leaf.publish();
            changed = true;
        };
    }

    /** Goes to and fro until no leaf changes, or the run is stopped. */
    private void sweep(
            List<GameCell> leaves,
            Predicate<GameCell> isDone,
            BiFunction<GameCell, Consumer<GameCell>, Runnable> examine) {
        List<Watch> watches = new ArrayList<>(leaves.stream().map(Watch::new).toList());
        do {
            changed = false;
            Collections.reverse(watches);
            examiners.forEach(watches, watch -> {
                if (watch.facts == watch.countFacts()) {
                    return Examiners.NOTHING;
                }
                List<GameCell> cells = new ArrayList<>();
                Runnable change = examine.apply(watch.leaf, cells::add);
                watch.cells = cells;
                watch.facts = watch.countFacts();
                return change;
            });
            watches.removeIf(watch -> isDone.test(watch.leaf));
        } while (changed);
    }
}
