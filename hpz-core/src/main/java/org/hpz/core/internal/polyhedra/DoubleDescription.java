package org.hpz.core.internal.polyhedra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * Motzkin's double description method: the generators of the cone in which some rows are not negative. By duality it also turns
 * generators into facets.
 */
final class DoubleDescription {
    private static final int MOST_RAYS = 20_000;

    /** The most tests of whether two rays are neighbours, which take some seconds. */
    private static final long MOST_WORK = 400_000_000;

    /** An extreme ray, with the rows so far that it meets with equality. */
    private record Extreme(Ray ray, BitSet tight) {}

    private final int size;
    private final List<Ray> lines = new ArrayList<>();
    private List<Extreme> extremes = new ArrayList<>();
    private int rows;
    private long work;

    private DoubleDescription(int size) {
        this.size = size;
        for (int i = 0; i < size; i++) {
            lines.add(Ray.unit(size, i));
        }
    }

    /** Returns the extreme rays, followed by both directions of each line of the cone. */
    static List<Ray> generators(int size, Collection<Ray> rows) {
        DoubleDescription cone = new DoubleDescription(size);
        Set<Ray> distinct = new LinkedHashSet<>(rows);
        // Equalities go first, since each lowers the dimension.
        Set<Ray> ordered = new LinkedHashSet<>();
        for (Ray row : distinct) {
            if (distinct.contains(row.negate())) {
                ordered.addAll(List.of(row, row.negate()));
            }
        }
        ordered.addAll(distinct);
        ordered.forEach(cone::add);
        List<Ray> all = new ArrayList<>();
        cone.extremes.forEach(extreme -> all.add(extreme.ray));
        cone.lines.forEach(line -> all.addAll(List.of(line, line.negate())));
        return all;
    }

    private void add(Ray row) {
        Overtime.check();
        for (int i = 0; i < lines.size(); i++) {
            int sign = row.dot(lines.get(i)).signum();
            if (sign != 0) {
                Ray line = lines.remove(i);
                cutLine(row, sign > 0 ? line : line.negate());
                rows++;
                return;
            }
        }
        cutRays(row);
        rows++;
    }

    /** Half of the line stays, and all other generators slide along it onto the row's plane. */
    private void cutLine(Ray row, Ray half) {
        BigInteger along = row.dot(half);
        lines.replaceAll(line -> line.combine(along, half, row.dot(line)));
        extremes.replaceAll(extreme -> {
            extreme.tight.set(rows);
            return new Extreme(extreme.ray.combine(along, half, row.dot(extreme.ray)), extreme.tight);
        });
        BitSet earlier = new BitSet();
        earlier.set(0, rows);
        extremes.add(new Extreme(half, earlier));
    }

    private void cutRays(Ray row) {
        BigInteger[] values =
                extremes.stream().map(extreme -> row.dot(extreme.ray)).toArray(BigInteger[]::new);
        List<Extreme> kept = new ArrayList<>();
        for (int out = 0; out < values.length; out++) {
            for (int in = 0; in < values.length && values[out].signum() < 0; in++) {
                BitSet edge = values[in].signum() > 0 ? edge(in, out) : null;
                if (edge != null) {
                    edge.set(rows);
                    kept.add(new Extreme(
                            extremes.get(out).ray.combine(values[in], extremes.get(in).ray, values[out]), edge));
                }
            }
            if (kept.size() > MOST_RAYS || work > MOST_WORK) {
                throw new TooLargeException("the list of a polytope's vertices or facets");
            }
            if (values[out].signum() < 0) {
                Overtime.check();
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i].signum() >= 0) {
                extremes.get(i).tight.set(rows, values[i].signum() == 0);
                kept.add(extremes.get(i));
            }
        }
        extremes = kept;
    }

    /** Returns the rows that both rays meet with equality, if no third ray meets them all, and so the two are neighbours. */
    private @Nullable BitSet edge(int one, int other) {
        work++;
        int needed = size - lines.size() - 2;
        if (needed > 0 && !extremes.get(one).tight.intersects(extremes.get(other).tight)) {
            return null;
        }
        BitSet common = (BitSet) extremes.get(one).tight.clone();
        common.and(extremes.get(other).tight);
        if (common.cardinality() < needed) {
            return null;
        }
        // The rows of a ray that has no more than it needs are independent, and so all but one of them leave an edge.
        if (extremes.get(one).tight.cardinality() == needed + 1
                || extremes.get(other).tight.cardinality() == needed + 1) {
            return common;
        }
        work += extremes.size();
        for (int third = 0; third < extremes.size(); third++) {
            if (third != one && third != other && includes(extremes.get(third).tight, common)) {
                return null;
            }
        }
        return common;
    }

    static boolean includes(BitSet whole, BitSet part) {
        for (int i = part.nextSetBit(0); i >= 0; i = part.nextSetBit(i + 1)) {
            if (!whole.get(i)) {
                return false;
            }
        }
        return true;
    }
}
