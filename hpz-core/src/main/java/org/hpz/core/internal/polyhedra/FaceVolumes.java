package org.hpz.core.internal.polyhedra;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.time.Overtime;

/**
 * The volume of a polytope, as the sum of the pyramids from one vertex over the facets that do not hold it. A face is a set of
 * vertices, and is measured in the first coordinates that vary independently on it, so that no root is needed.
 */
final class FaceVolumes {
    /** The directions of a face, by the place at which each starts with a 1, and its volume in those coordinates. */
    private record Measure(TreeMap<Integer, List<Rational>> directions, Rational volume) {}

    private final List<List<Rational>> vertices;
    private final List<BitSet> incidence;
    private final Map<BitSet, Measure> known = new HashMap<>();

    FaceVolumes(List<List<Rational>> vertices, List<Ray> rows) {
        this.vertices = vertices;
        List<Ray> points = vertices.stream().map(Ray::point).toList();
        incidence = rows.stream().map(row -> row.incidence(points)).toList();
    }

    Rational whole() {
        BitSet all = new BitSet();
        all.set(0, vertices.size());
        return measure(all).volume;
    }

    private Measure measure(BitSet face) {
        Measure measure = known.get(face);
        if (measure == null) {
            Overtime.check();
            measure = face.cardinality() == 1 ? new Measure(new TreeMap<>(), Rational.ONE) : pyramids(face);
            known.put(face, measure);
        }
        return measure;
    }

    private Measure pyramids(BitSet face) {
        int apex = face.nextSetBit(0);
        TreeMap<Integer, List<Rational>> directions = new TreeMap<>();
        Rational sum = Rational.ZERO;
        for (BitSet facet : facets(face)) {
            if (facet.get(apex)) {
                continue;
            }
            Measure base = measure(facet);
            List<Rational> rise =
                    Fractions.plus(vertices.get(apex), Fractions.negate(vertices.get(facet.nextSetBit(0))));
            for (Map.Entry<Integer, List<Rational>> direction : base.directions.entrySet()) {
                rise = Fractions.plus(rise, rise.get(direction.getKey()).negate(), direction.getValue());
            }
            int lead = Fractions.lead(rise);
            sum = sum.plus(base.volume.times(Fractions.abs(rise.get(lead))));
            if (directions.isEmpty()) {
                directions.putAll(base.directions);
                directions.put(
                        lead,
                        Fractions.plus(Fractions.zero(rise.size()), Rational.ONE.dividedBy(rise.get(lead)), rise));
            }
        }
        return new Measure(directions, sum.dividedBy(Rational.of(directions.size())));
    }

    /** Returns the largest of the proper faces. */
    private List<BitSet> facets(BitSet face) {
        Set<BitSet> faces = new LinkedHashSet<>();
        for (BitSet on : incidence) {
            if (on.intersects(face) && !DoubleDescription.includes(on, face)) {
                BitSet part = (BitSet) face.clone();
                part.and(on);
                faces.add(part);
            }
        }
        return faces.stream()
                .filter(part -> faces.stream()
                        .noneMatch(other -> DoubleDescription.includes(other, part) && !other.equals(part)))
                .toList();
    }
}
