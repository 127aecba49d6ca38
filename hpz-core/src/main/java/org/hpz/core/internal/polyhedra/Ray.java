package org.hpz.core.internal.polyhedra;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.internal.number.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A direction in whole numbers. In homogeneous coordinates it is the point (r1, ..., rn) / r0 or,
 * read as a row, the inequality r0 + r1 x1 + ... + rn xn >= 0.
 */
public final class Ray {
    private static final int SHORT_BITS = 700;

    private final BigInteger[] entries;

    private Ray(BigInteger[] entries) {
        this.entries = entries;
    }

    /** Takes over the array. Common divisors are dear to find, so from short numbers only the twos are taken out. */
    private static Ray shortened(BigInteger[] entries) {
        int twos = Integer.MAX_VALUE;
        int bits = 0;
        for (BigInteger entry : entries) {
            twos = entry.signum() == 0 ? twos : Math.min(twos, entry.getLowestSetBit());
            bits = Math.max(bits, entry.bitLength());
        }
        for (int i = 0; i < entries.length && bits > 0; i++) {
            entries[i] = entries[i].shiftRight(twos);
        }
        return bits - twos > SHORT_BITS ? new Ray(entries).reduced() : new Ray(entries);
    }

    /** Returns the same direction without a common divisor. */
    Ray reduced() {
        BigInteger common = BigInteger.ZERO;
        for (int i = 0; i < entries.length && !common.equals(BigInteger.ONE); i++) {
            common = Rational.gcd(common, entries[i]);
        }
        BigInteger divisor = common;
        return common.bitLength() <= 1
                ? this
                : new Ray(Arrays.stream(entries)
                        .map(entry -> entry.divide(divisor))
                        .toArray(BigInteger[]::new));
    }

    static Ray of(Rational first, List<Rational> rest) {
        BigInteger scale = first.denominator();
        for (Rational entry : rest) {
            scale = scale.multiply(entry.denominator().divide(Rational.gcd(scale, entry.denominator())));
        }
        BigInteger[] entries = new BigInteger[1 + rest.size()];
        for (int i = 0; i < entries.length; i++) {
            Rational entry = i == 0 ? first : rest.get(i - 1);
            entries[i] = entry.numerator().multiply(scale.divide(entry.denominator()));
        }
        return shortened(entries);
    }

    static Ray point(List<Rational> coordinates) {
        return of(Rational.ONE, coordinates);
    }

    /** Returns the inequality normal . x <= limit. */
    public static Ray atMost(List<Rational> normal, Rational limit) {
        return of(limit, normal.stream().map(Rational::negate).toList());
    }

    static Ray unit(int size, int place) {
        BigInteger[] entries = new BigInteger[size];
        Arrays.setAll(entries, i -> i == place ? BigInteger.ONE : BigInteger.ZERO);
        return new Ray(entries);
    }

    /** Returns the normal of an inequality, which points outward. */
    public List<Rational> normal() {
        return IntStream.range(1, entries.length)
                .mapToObj(i -> new Rational(entries[i].negate(), BigInteger.ONE))
                .toList();
    }

    /** Returns the most that an inequality lets its normal times x be. */
    public Rational limit() {
        return new Rational(entries[0], BigInteger.ONE);
    }

    boolean isPoint() {
        return entries[0].signum() > 0;
    }

    List<Rational> coordinates() {
        return IntStream.range(1, entries.length)
                .mapToObj(i -> new Rational(entries[i], entries[0]))
                .toList();
    }

    /** Returns whether it is zero but for its first entry: as an inequality, one that is always or never met. */
    boolean isConstant() {
        return Arrays.stream(entries, 1, entries.length).allMatch(entry -> entry.signum() == 0);
    }

    public Ray negate() {
        return new Ray(Arrays.stream(entries).map(BigInteger::negate).toArray(BigInteger[]::new));
    }

    BigInteger dot(Ray other) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < entries.length; i++) {
            sum = sum.add(entries[i].multiply(other.entries[i]));
        }
        return sum;
    }

    /** Returns the places of the rows that this point meets with equality, or of the points that so meet this row. */
    BitSet incidence(List<Ray> others) {
        BitSet on = new BitSet();
        for (int i = 0; i < others.size(); i++) {
            on.set(i, dot(others.get(i)).signum() == 0);
        }
        return on;
    }

    /** Returns weight * this - otherWeight * other. */
    Ray combine(BigInteger weight, Ray other, BigInteger otherWeight) {
        BigInteger[] sum = new BigInteger[entries.length];
        Arrays.setAll(sum, i -> entries[i].multiply(weight).subtract(other.entries[i].multiply(otherWeight)));
        return shortened(sum);
    }

    /** Returns the entries as doubles, all divided by one power of two so that the largest is between a half and 1. */
    public double[] scaled() {
        int bits = Arrays.stream(entries)
                .mapToInt(entry -> entry.abs().bitLength())
                .max()
                .orElse(0);
        int dropped = Math.max(0, bits - 1000);
        return Arrays.stream(entries)
                .mapToDouble(entry -> Math.scalb(entry.shiftRight(dropped).doubleValue(), dropped - bits))
                .toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ray ray && Arrays.equals(entries, ray.entries);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(entries);
    }
}
