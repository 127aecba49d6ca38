package org.hpz.core.internal.program;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hpz.core.internal.number.Scalar;

/** A constant plus a weighted sum of slots, which the compiler merges exactly before it spends a node on it. */
record LinearForm(Scalar offset, NavigableMap<Integer, Scalar> terms) {
    static LinearForm constant(Scalar value) {
        return new LinearForm(value, new TreeMap<>());
    }

    static LinearForm slot(int slot) {
        return new LinearForm(Scalar.ZERO, new TreeMap<>(Map.of(slot, Scalar.ONE)));
    }

    boolean isConstant() {
        return terms.isEmpty();
    }

    /** Returns whether this is a multiple of one slot. */
    boolean isMultiple() {
        return terms.size() == 1 && offset.isZero();
    }

    /** Returns whether all its numbers are fractions of at most so many bits. */
    boolean isExact(int bits) {
        return Stream.concat(Stream.of(offset), terms.values().stream())
                .map(Scalar::exact)
                .allMatch(exact -> exact != null && exact.bits() <= bits);
    }

    Scalar firstWeight() {
        return terms.firstEntry().getValue();
    }

    LinearForm plus(LinearForm other) {
        NavigableMap<Integer, Scalar> sum = new TreeMap<>(terms);
        other.terms.forEach((slot, weight) -> sum.merge(slot, weight, Scalar::plus));
        return new LinearForm(offset.plus(other.offset), sum);
    }

    LinearForm minus(LinearForm other) {
        return plus(other.times(Scalar.MINUS_ONE));
    }

    LinearForm times(Scalar factor) {
        NavigableMap<Integer, Scalar> scaled = new TreeMap<>(terms);
        scaled.replaceAll((slot, weight) -> weight.times(factor));
        return new LinearForm(offset.times(factor), scaled);
    }
}
