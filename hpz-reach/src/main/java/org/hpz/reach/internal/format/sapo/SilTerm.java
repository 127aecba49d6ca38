package org.hpz.reach.internal.format.sapo;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.core.internal.number.Rational;
import org.jspecify.annotations.Nullable;

/**
 * An expression in the words of a model, but with the file's own names.
 *
 * @param atomic whether it needs no parentheses as an operand
 * @param linear its value in the variables and parameters; null if that is not linear, or has very long numbers
 */
record SilTerm(List<String> words, boolean atomic, @Nullable SilLinear linear) {
    static final int MAX_BITS = 4096;

    SilTerm {
        linear = linear == null || linear.bits() > MAX_BITS ? null : linear;
    }

    /** Returns a decimal if there is one with this value, and otherwise a fraction. */
    static SilTerm of(Rational value) {
        String text;
        try {
            text = new BigDecimal(value.numerator())
                    .divide(new BigDecimal(value.denominator()))
                    .toString();
        } catch (ArithmeticException endless) {
            text = value.toString();
        }
        return new SilTerm(List.of(text), value.signum() >= 0 && !text.contains("/"), SilLinear.of(value));
    }

    /** Returns the value of a constant. */
    Rational value() {
        if (linear == null) {
            throw new InputException("a number has more than the limit of " + MAX_BITS + " bits");
        }
        return linear.offset();
    }

    boolean isConstant() {
        return linear != null && linear.isConstant();
    }

    /** Returns whether it has no names, so that no option can change it. */
    boolean isLiteral() {
        return names().findAny().isEmpty();
    }

    Stream<String> names() {
        return words.stream().filter(SilTokens::isName);
    }

    SilTerm enclosed() {
        return atomic ? this : parenthesised();
    }

    SilTerm parenthesised() {
        return new SilTerm(join(List.of("("), words, List.of(")")), true, linear);
    }

    @SafeVarargs
    static List<String> join(List<String>... parts) {
        List<String> all = new ArrayList<>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return all;
    }

    /** Returns the sum of two constants. */
    SilTerm plus(SilTerm other) {
        if (other.isLiteral() && other.value().signum() == 0) {
            return this;
        }
        return isLiteral() && value().signum() == 0
                ? other
                : constant(join(words, List.of(" + "), other.enclosed().words), value().plus(other.value()));
    }

    /** Returns the product of two constants. */
    SilTerm times(SilTerm other) {
        return other.isLiteral() && other.value().equals(Rational.ONE)
                ? this
                : constant(join(enclosed().words, List.of("*"), other.enclosed().words), value().times(other.value()));
    }

    /** Returns the greater of two constants for the sign 1, and the lesser for -1. */
    SilTerm extreme(SilTerm other, int sign) {
        Rational value = sign * value().compareTo(other.value()) >= 0 ? value() : other.value();
        return constant(
                join(List.of(sign > 0 ? " max(" : " min("), words, List.of(", "), other.words, List.of(")")), value);
    }

    private static SilTerm constant(List<String> words, Rational value) {
        SilTerm term = new SilTerm(words, false, SilLinear.of(value));
        return term.isLiteral() ? of(value) : term;
    }
}
