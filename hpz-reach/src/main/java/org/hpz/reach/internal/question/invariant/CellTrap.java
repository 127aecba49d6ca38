package org.hpz.reach.internal.question.invariant;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.work.Memory;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a grid that a number of steps lead to, again and again until no new one is met. Such a set can follow a limit
 * cycle or a strange attractor, and keeps the modes apart. Only the part of a cell that satisfies the property counts.
 */
final class CellTrap implements Trap {
    /** A cell is small, so a low order does. */
    private static final int ORDER = 2;

    /** The cells that are followed at once, whatever the threads, so that the search is the same on any number. */
    private static final int BATCH = 64;

    /** A cell that falls into more leaves than this is too large for the system's switches. */
    private static final int MAX_LEAVES = 64;

    /** About as many cells as fit in a few hundred megabytes, with their images. */
    private static final int MAX_CELLS = 200_000;

    /** How a search ends. */
    enum End {
        CLOSED,
        /** Some cell's image may break the property, or runs away. A finer grid may help. */
        LEAKS,
        EXHAUSTED
    }

    private final TimeInvariantSystem system;
    private final TrapCells grid;
    private final int period;
    private final List<Interval> fence;
    private final Set<List<Interval>> cells = new LinkedHashSet<>();
    private final Deque<List<Interval>> waiting = new ArrayDeque<>();

    /** For each cell that was followed, the boxes of its image's leaves. */
    private final Map<List<Interval>, List<List<Interval>>> imageBoxes = new LinkedHashMap<>();

    /** Takes a box beyond which an image has run away. */
    CellTrap(TimeInvariantSystem system, TrapCells grid, int period, List<Interval> fence) {
        this.fence = fence;
        this.system = system;
        this.grid = grid;
        this.period = period;
    }

    /**
     * Closes the cells of the seeds under the period. This is a trap only if the search ends as closed.
     *
     * @param work the most steps of cells to take
     */
    End close(List<Footprint> seeds, long work, Workers workers) {
        long room = Math.min(MAX_CELLS, work / period);
        if (!add(seeds, room)) {
            return End.EXHAUSTED;
        }
        while (!waiting.isEmpty()) {
            if (Memory.isShort()) {
                return End.EXHAUSTED;
            }
            List<List<Interval>> batch = new ArrayList<>();
            // The newest cells lie furthest out, so a leak shows soon.
            while (batch.size() < BATCH && !waiting.isEmpty()) {
                batch.add(waiting.removeLast());
            }
            List<Optional<List<Footprint>>> images = workers.map(batch, this::image);
            for (int i = 0; i < batch.size(); i++) {
                Optional<List<Footprint>> image = images.get(i);
                if (system.isExpired()) {
                    return End.EXHAUSTED;
                }
                if (image.isEmpty() || !image.get().stream().allMatch(leaf -> Boxes.contains(fence, leaf.box()))) {
                    return End.LEAKS;
                }
                if (!add(image.get(), room)) {
                    return End.EXHAUSTED;
                }
                imageBoxes.put(
                        batch.get(i), image.get().stream().map(Footprint::box).toList());
            }
        }
        return End.CLOSED;
    }

    /** Returns the number of steps of cells that were taken. */
    long work() {
        return (long) period * (cells.size() - waiting.size());
    }

    private boolean add(List<Footprint> footprints, long room) {
        for (Footprint footprint : footprints) {
            boolean covered = grid.cover(footprint, cell -> {
                if (cells.add(cell)) {
                    waiting.add(cell);
                }
                return cells.size() <= room;
            });
            if (!covered) {
                return false;
            }
        }
        return true;
    }

    private Optional<List<Footprint>> image(List<Interval> cell) {
        return Optional.ofNullable(follow(cell)).map(leaves -> Footprint.of(leaves, system.algebra()));
    }

    /** Returns where a cell is after the period, or null if the property may break on the way. */
    private @Nullable List<ReachLeaf> follow(List<Interval> cell) {
        List<ReachLeaf> leaves = system.satisfying(ReachLeaf.ofBox(cell, ORDER));
        for (int step = 0; step < period && leaves != null; step++) {
            leaves = system.step(leaves, true);
            if (leaves != null && (leaves.size() > MAX_LEAVES || !system.satisfies(leaves))) {
                return null;
            }
        }
        return leaves;
    }

    @Override
    public boolean holds(Footprint footprint) {
        Footprint projected = system.project(footprint);
        return Boxes.contains(fence, projected.box()) && grid.cover(projected, cells::contains);
    }

    @Override
    public int delay() {
        return 0;
    }

    @Override
    public int period() {
        return period;
    }

    /**
     * {@inheritDoc} A cell on the property's border has points that break it, and so has any enclosure of its other points.
     * The images that reach into such a cell stand in for it.
     */
    @Override
    public @Nullable Invariant invariant() {
        List<List<Interval>> inner = new ArrayList<>();
        Set<List<Interval>> border = new HashSet<>();
        for (List<Interval> cell : cells) {
            (system.satisfies(List.of(ReachLeaf.ofBox(cell, ORDER))) ? inner : border).add(cell);
        }
        List<Part> parts = border.isEmpty() ? new ArrayList<>() : imagesIn(border);
        if (parts == null) {
            return null;
        }
        for (int axis = 0; axis < system.dimension(); axis++) {
            inner = joinedAlong(axis, inner);
        }
        inner.forEach(box -> parts.add(Boxes.part(box)));
        return new Invariant(Hpz.of(system.dimension(), parts), border.isEmpty() ? 0 : period);
    }

    /** Returns the leaves of all images that meet one of these cells, or null if the time is up. */
    private @Nullable List<Part> imagesIn(Set<List<Interval>> targets) {
        Predicate<Footprint> meets = footprint -> !grid.cover(footprint, cell -> !targets.contains(cell));
        List<Part> parts = new ArrayList<>();
        for (Map.Entry<List<Interval>, List<List<Interval>>> known : imageBoxes.entrySet()) {
            if (known.getValue().stream().map(Footprint::of).anyMatch(meets)) {
                List<ReachLeaf> leaves = follow(known.getKey());
                if (leaves == null) {
                    return null;
                }
                leaves.stream()
                        .filter(leaf -> Footprint.of(List.of(leaf), system.algebra()).stream()
                                .anyMatch(meets))
                        .forEach(leaf -> parts.add(leaf.part()));
            }
        }
        return parts;
    }

    /** Returns the same points, with boxes joined that follow each other along an axis. */
    private static List<List<Interval>> joinedAlong(int axis, List<List<Interval>> boxes) {
        Map<List<Interval>, List<Interval>> lines = new LinkedHashMap<>();
        for (List<Interval> box : boxes) {
            lines.computeIfAbsent(Boxes.with(box, axis, Interval.ZERO), line -> new ArrayList<>())
                    .add(box.get(axis));
        }
        List<List<Interval>> joined = new ArrayList<>();
        lines.forEach((line, sides) -> {
            sides.sort(Comparator.comparingDouble(Interval::lower));
            Interval run = sides.get(0);
            for (Interval side : sides) {
                if (side.lower() > run.upper()) {
                    joined.add(Boxes.with(line, axis, run));
                    run = side;
                }
                run = run.hull(side);
            }
            joined.add(Boxes.with(line, axis, run));
        });
        return joined;
    }
}
