package org.hpz.reach.internal.sets;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.outline.Frame;
import org.hpz.core.internal.outline.Outline;
import org.hpz.reach.internal.format.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Writes an {@link Outline} as a hybrid zonotope. Its values are the box, with a factor x for each side, and one-hot binaries
 * choose a polytope. A normal a, whose magnitudes sum to r, gives the row {@code a.x + r s + sum(h (beta + 1)) = 0} with a slack
 * s. That says {@code a.x <= r - 2h} for the chosen polytope's h. All these numbers are whole, and so are short and exact.
 */
final class OutlineWriter {
    /** A zero with its comma, and a number of four digits with its comma. */
    private static final int ZERO_BYTES = 2;

    private static final int FACET_BYTES = 5;

    /** The slacks take the square of the normals. They may fill about this share of a file. */
    private static final double SLACK_SHARE = 0.2;

    /** More slanted normals for each coordinate than this gain little, and each costs linear programs. */
    private static final int SLANTED_PER_COORDINATE = 8;

    /** A reader tries each polytope against the numbers of all. */
    private static final int MAX_POLYTOPES = 256;

    private OutlineWriter() {}

    /** Returns a tree of about so many bytes at most, for a set that holds the points of the given one within the box. */
    static Map<String, @Nullable Object> toJson(Hpz set, List<Interval> box, long bytes) {
        int size = box.size();
        int affordable = (int) Math.sqrt(SLACK_SHARE * (double) bytes / ZERO_BYTES) - 2 * size;
        Outline outline = Outline.of(
                set,
                box,
                Math.max(0, Math.min(affordable, SLANTED_PER_COORDINATE * size)),
                normals -> polytopes(bytes, size, normals));
        return outline.limits().isEmpty() ? SetWriter.toJson(Hpz.empty(size)) : Json.object("hpz", tree(outline, size));
    }

    private static int polytopes(long bytes, int size, int normals) {
        long shared = (long) (normals + size) * (ZERO_BYTES * normals + FACET_BYTES * size);
        return (int) Math.max(1, Math.min(MAX_POLYTOPES, (bytes - shared) / (FACET_BYTES * (normals + 1L))));
    }

    private static Map<String, @Nullable Object> tree(Outline outline, int size) {
        Frame frame = outline.frame();
        int count = outline.limits().size();
        int columns = size + outline.normals().size();
        List<WholeRow> ac = new ArrayList<>();
        List<WholeRow> ab = new ArrayList<>();
        List<Long> b = new ArrayList<>();
        for (int j = 0; j < outline.normals().size(); j++) {
            int[] row = new int[columns];
            int reach = 0;
            for (int axis = 0; axis < frame.axes(); axis++) {
                row[frame.coordinateOf(axis)] = (int) outline.normals().get(j)[axis];
                reach += Math.abs(row[frame.coordinateOf(axis)]);
            }
            row[size + j] = reach;
            int[] depths = new int[count];
            for (int p = 0; p < count; p++) {
                int limit = (int) Math.max(
                        -reach, Math.min(reach, Math.ceil(outline.limits().get(p)[j])));
                depths[p] = (reach - limit) / 2;
            }
            ac.add(new WholeRow(row));
            ab.add(new WholeRow(depths));
            b.add(-Arrays.stream(depths).asLongStream().sum());
        }
        ac.add(new WholeRow(new int[columns]));
        ab.add(new WholeRow(IntStream.range(0, count).map(p -> 1).toArray()));
        b.add(2L - count);
        List<Double> centres = IntStream.range(0, size).mapToObj(frame::centre).toList();
        List<List<Number>> gc = IntStream.range(0, size)
                .mapToObj(i -> SetWriter.rowOf(columns, i, frame.radius(i)))
                .toList();
        return Json.object("c", centres, "Gc", gc, "Ac", ac, "Ab", ab, "b", b);
    }

    /** A row that is printed without blanks. */
    private static final class WholeRow extends AbstractList<Integer> implements Json.NumberRow {
        private final int[] entries;

        WholeRow(int[] entries) {
            this.entries = entries;
        }

        @Override
        public Integer get(int index) {
            return entries[index];
        }

        @Override
        public int size() {
            return entries.length;
        }

        @Override
        public String toJson() {
            return stream().map(String::valueOf).collect(Collectors.joining(",", "[", "]"));
        }
    }
}
