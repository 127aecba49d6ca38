package org.hpz.reach.internal.enclosure;

import java.util.List;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.algebra.PolynomialArithmetic;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.EnclosureProvider;
import org.hpz.core.spi.Options;

/** The {@code exact} enclosure: it substitutes the rows into a polynomial map and keeps every term. */
public final class ExactEnclosure implements Enclosure {
    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments, VectorFunction map) {
        return map.evaluate(PolynomialArithmetic.INSTANCE, arguments);
    }

    /** Offers the enclosure. */
    public static final class Provider implements EnclosureProvider {
        @Override
        public String id() {
            return "exact";
        }

        @Override
        public String description() {
            return "Polynomial maps with all their terms; refuses any other map";
        }

        @Override
        public Enclosure create(Options options) {
            return new ExactEnclosure();
        }
    }
}
