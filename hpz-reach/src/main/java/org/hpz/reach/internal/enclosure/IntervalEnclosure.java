package org.hpz.reach.internal.enclosure;

import java.util.List;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.EnclosureProvider;
import org.hpz.core.spi.Options;

/** The {@code interval} enclosure: the box that interval arithmetic gives. It forgets how the rows depend on each other. */
public final class IntervalEnclosure implements Enclosure {
    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments, VectorFunction map) {
        return map.range(Parts.ranges(arguments)).stream()
                .map(Polynomial::constant)
                .toList();
    }

    /** Offers the enclosure. */
    public static final class Provider implements EnclosureProvider {
        @Override
        public String id() {
            return "interval";
        }

        @Override
        public String description() {
            return "Interval arithmetic: the fastest and the widest";
        }

        @Override
        public Enclosure create(Options options) {
            return new IntervalEnclosure();
        }
    }
}
