package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.internal.number.Rounding;

/** Operations on a box of draws, which has a range for each random input. */
final class Draws {
    private Draws() {}

    /** Returns a lower bound of the box's chance. */
    static double chance(List<DrawRange> draws) {
        double chance = 1;
        for (DrawRange range : draws) {
            chance = Rounding.multiplyDown(chance, range.chance.lower());
        }
        return Math.max(0, chance);
    }

    /** Returns the side to halve, or -1 if none is worth it. */
    static int widest(WatchedStep system, List<DrawRange> draws) {
        int widest = -1;
        double most = 0;
        for (int i = 0; i < draws.size(); i++) {
            if (draws.get(i).size() > most && system.relevant.get(system.carried + system.drawn[i])) {
                most = draws.get(i).size();
                widest = i;
            }
        }
        return widest;
    }

    static List<List<DrawRange>> halves(List<DrawRange> draws, int side) {
        return List.of(
                with(draws, side, draws.get(side).halves().get(0)),
                with(draws, side, draws.get(side).halves().get(1)));
    }

    static List<DrawRange> with(List<DrawRange> draws, int side, DrawRange range) {
        List<DrawRange> changed = new ArrayList<>(draws);
        changed.set(side, range);
        return changed;
    }

    static boolean overlap(List<DrawRange> first, List<DrawRange> second) {
        return IntStream.range(0, first.size()).allMatch(i -> first.get(i).overlaps(second.get(i)));
    }
}
