package org.hpz.reach.internal.format.sapo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hpz.core.internal.number.Rational;

/** An exact linear function of named unknowns. No weight is zero. */
record SilLinear(SortedMap<String, Rational> weights, Rational offset) {
    static SilLinear of(Rational constant) {
        return new SilLinear(new TreeMap<>(), constant);
    }

    static SilLinear of(String unknown) {
        return new SilLinear(new TreeMap<>(Map.of(unknown, Rational.ONE)), Rational.ZERO);
    }

    static SilLinear sum(List<SilLinear> terms) {
        SortedMap<String, Rational> weights = new TreeMap<>();
        Rational offset = Rational.ZERO;
        for (SilLinear term : terms) {
            term.weights.forEach((name, weight) -> weights.merge(name, weight, Rational::plus));
            offset = offset.plus(term.offset);
        }
        weights.values().removeIf(weight -> weight.signum() == 0);
        return new SilLinear(weights, offset);
    }

    boolean isConstant() {
        return weights.isEmpty();
    }

    Rational weight(String unknown) {
        return weights.getOrDefault(unknown, Rational.ZERO);
    }

    SilLinear times(Rational factor) {
        SortedMap<String, Rational> scaled = new TreeMap<>(factor.signum() == 0 ? Map.of() : weights);
        scaled.replaceAll((name, weight) -> weight.times(factor));
        return new SilLinear(scaled, offset.times(factor));
    }

    SilLinear minus(SilLinear other) {
        return sum(List.of(this, other.times(Rational.ONE.negate())));
    }

    /** Replaces those unknowns that have a value. */
    SilLinear with(Map<String, SilLinear> values) {
        List<SilLinear> terms = new ArrayList<>(List.of(of(offset)));
        weights.forEach(
                (name, weight) -> terms.add(values.getOrDefault(name, of(name)).times(weight)));
        return sum(terms);
    }

    /** Returns the size of its largest number. */
    int bits() {
        return weights.values().stream().mapToInt(Rational::bits).reduce(offset.bits(), Math::max);
    }
}
