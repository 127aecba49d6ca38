package org.hpz.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A product of powers of factors, which it names by their places in a {@link Basis}. One column of E or R. */
public final class Monomial {
    /** The empty product. */
    public static final Monomial ONE = new Monomial(new int[0]);

    /** Place, exponent, place, exponent, ... with rising places and positive exponents. */
    private final int[] powers;

    private final int degree;
    private final boolean even;

    private Monomial(int[] powers) {
        this.powers = powers;
        long total = 0;
        int odd = 0;
        for (int i = 1; i < powers.length; i += 2) {
            total += powers[i];
            odd |= powers[i];
        }
        if (total > 1 << 30) {
            throw new InputException("an exponent is too large: a monomial has degree " + total);
        }
        this.degree = (int) total;
        this.even = (odd & 1) == 0;
    }

    /** Returns one factor to a power that is not negative. */
    public static Monomial of(int place, int exponent) {
        if (place < 0 || exponent < 0) {
            throw new IllegalArgumentException("negative place or exponent: " + place + ", " + exponent);
        }
        return exponent == 0 ? ONE : new Monomial(new int[] {place, exponent});
    }

    /** Returns the number of different factors. */
    public int length() {
        return powers.length / 2;
    }

    /** Returns the place in the basis of this monomial's i-th factor. Places rise with i. */
    public int place(int i) {
        return powers[2 * i];
    }

    /** Returns the exponent, at least 1, of this monomial's i-th factor. */
    public int exponent(int i) {
        return powers[2 * i + 1];
    }

    /** Returns the sum of the exponents. */
    public int degree() {
        return degree;
    }

    /** Returns whether every exponent is even, so that the monomial is never negative. */
    public boolean isEven() {
        return even;
    }

    /** Returns the product. */
    public Monomial times(Monomial other) {
        int[] merged = new int[powers.length + other.powers.length];
        int i = 0;
        int j = 0;
        int n = 0;
        while (i < powers.length || j < other.powers.length) {
            int mine = i < powers.length ? powers[i] : Integer.MAX_VALUE;
            int theirs = j < other.powers.length ? other.powers[j] : Integer.MAX_VALUE;
            long exponent = 0;
            if (mine <= theirs) {
                exponent += powers[i + 1];
                i += 2;
            }
            if (theirs <= mine) {
                exponent += other.powers[j + 1];
                j += 2;
            }
            merged[n++] = Math.min(mine, theirs);
            merged[n++] = (int) Math.min(exponent, Integer.MAX_VALUE);
        }
        return new Monomial(n == merged.length ? merged : Arrays.copyOf(merged, n));
    }

    /** Returns this monomial with each place p moved to {@code places[p]}, or null if one of those is negative. */
    @Nullable
    Monomial moved(int[] places) {
        Monomial result = ONE;
        for (int i = 0; i < length(); i++) {
            if (places[place(i)] < 0) {
                return null;
            }
            result = result.times(of(places[place(i)], exponent(i)));
        }
        return result;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Monomial that && Arrays.equals(powers, that.powers);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int value : powers) {
            hash = (hash + value + 1) * 0x9E3779B1;
        }
        return hash;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < length(); i++) {
            text.append(i == 0 ? "f" : " f").append(place(i)).append(exponent(i) == 1 ? "" : "^" + exponent(i));
        }
        return length() == 0 ? "1" : text.toString();
    }
}
