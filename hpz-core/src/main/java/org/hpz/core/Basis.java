package org.hpz.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The terms that the rows of a set share: the exponent matrix, together with the factors that it is about.
 *
 * <p>Term 0 is the constant 1. The first {@link #headSize} terms are any monomials in the first {@link
 * #headFactorCount} factors. Each further factor is an independent generator: it has one linear term, in the same order,
 * and occurs nowhere else.
 */
public final class Basis {
    /** The basis of constants. */
    public static final Basis CONSTANT = new Basis(MonomialTable.complete(0, 1), new Factor[0]);

    final MonomialTable head;
    final Factor[] factors;

    Basis(MonomialTable head, Factor[] factors) {
        this.head = head;
        this.factors = factors;
    }

    /** Returns the constant and one independent generator for each of these distinct factors. */
    public static Basis linear(List<Factor> factors) {
        return CONSTANT.withGenerators(factors);
    }

    /**
     * Returns all monomials of these distinct factors up to a degree, sorted by degree, so that term i + 1 is factor i.
     * Such a basis caches its product table for {@link Polynomial#timesTruncated}.
     */
    public static Basis complete(List<Factor> factors, int order) {
        return new Basis(MonomialTable.complete(factors.size(), order), factors.toArray(new Factor[0]));
    }

    /** Returns the number of terms that {@link #complete} would have. */
    public static double completeSize(int factors, int order) {
        return MonomialTable.completeSize(factors, order);
    }

    /** Returns the basis of these distinct monomials, of which the first must be 1, in these distinct factors. */
    public static Basis of(List<Factor> factors, List<Monomial> monomials) {
        if (monomials.isEmpty() || monomials.get(0).degree() != 0) {
            throw new IllegalArgumentException("the first monomial of a basis must be 1");
        }
        for (Monomial monomial : monomials) {
            if (monomial.length() > 0 && monomial.place(monomial.length() - 1) >= factors.size()) {
                throw new IllegalArgumentException(monomial + " needs more than " + factors.size() + " factors");
            }
        }
        return new Basis(new MonomialTable(factors.size(), monomials, 0), factors.toArray(new Factor[0]));
    }

    /** Returns the number of terms, the constant included. */
    public int size() {
        return head.monomials.length + generatorCount();
    }

    /** Returns the number of terms before the independent generators. */
    public int headSize() {
        return head.monomials.length;
    }

    /** Returns the number of factors that are not independent generators. */
    public int headFactorCount() {
        return head.variables;
    }

    /** Returns the number of independent generators. */
    public int generatorCount() {
        return factors.length - head.variables;
    }

    /** Returns the degree up to which the head holds all monomials, or 0 if it is not a {@link #complete} one. */
    public int order() {
        return head.order;
    }

    /** Returns the number of factors. */
    public int factorCount() {
        return factors.length;
    }

    /** Returns the factor at a place. */
    public Factor factor(int place) {
        return factors[place];
    }

    /** Returns the factors in the order of their places. */
    public List<Factor> factors() {
        return List.of(factors);
    }

    /** Returns the monomial of a term. */
    public Monomial monomial(int term) {
        return term < headSize() ? head.monomials[term] : Monomial.of(term - headSize() + head.variables, 1);
    }

    /**
     * Returns the term of the product of one term of a {@link #complete} head with each of the first terms, as far as the head holds
     * these products.
     *
     * @throws IllegalArgumentException if the term is not in a complete head
     */
    public int[] productsWith(int term) {
        if (term < 0 || term >= head.products.length) {
            throw new IllegalArgumentException("term " + term + " is not in a complete head of " + this);
        }
        return head.products[term].clone();
    }

    /** Returns this basis followed by independent generators for distinct factors that it does not hold yet. */
    public Basis withGenerators(List<Factor> added) {
        if (added.isEmpty()) {
            return this;
        }
        Factor[] all = Arrays.copyOf(factors, factors.length + added.size());
        for (int i = 0; i < added.size(); i++) {
            all[factors.length + i] = added.get(i);
        }
        return new Basis(head, all);
    }

    /** Returns this basis without its independent generators. */
    public Basis head() {
        return generatorCount() == 0 ? this : new Basis(head, Arrays.copyOf(factors, head.variables));
    }

    /** Returns the same terms in other distinct factors, given in the order of their places. */
    public Basis withFactors(List<Factor> replacements) {
        if (replacements.size() != factors.length) {
            throw new IllegalArgumentException(factors.length + " factors needed, not " + replacements.size());
        }
        return new Basis(head, replacements.toArray(new Factor[0]));
    }

    /** Returns a basis that holds the terms of both. It is one of the two where that one extends the other. */
    public Basis union(Basis other) {
        if (startsWith(other)) {
            return this;
        }
        if (other.startsWith(this)) {
            return other;
        }
        Set<Factor> headFactors = new LinkedHashSet<>(Arrays.asList(factors).subList(0, head.variables));
        headFactors.addAll(Arrays.asList(other.factors).subList(0, other.head.variables));
        Set<Factor> all = new LinkedHashSet<>(headFactors);
        all.addAll(Arrays.asList(factors));
        all.addAll(Arrays.asList(other.factors));
        Factor[] merged = all.toArray(new Factor[0]);
        Set<Monomial> monomials = new LinkedHashSet<>();
        addHeadTerms(merged, headFactors.size(), monomials);
        other.addHeadTerms(merged, headFactors.size(), monomials);
        boolean sameHead = headFactors.size() == head.variables && monomials.size() == headSize();
        if (!sameHead && head.variables == 0 && monomials.size() == other.headSize()) {
            return other.union(this);
        }
        return new Basis(
                sameHead ? head : new MonomialTable(headFactors.size(), new ArrayList<>(monomials), 0), merged);
    }

    private void addHeadTerms(Factor[] merged, int headFactors, Set<Monomial> monomials) {
        int[] places = placesIn(merged, headFactors);
        for (int term = 0; term < size(); term++) {
            Monomial moved = monomial(term).moved(places);
            if (moved != null) {
                monomials.add(moved);
            }
        }
    }

    /** Returns whether the first terms of this basis are those of the other. */
    boolean startsWith(Basis other) {
        if (other == this || other.factors.length == 0) {
            return true;
        }
        if (other.head != head || other.factors.length > factors.length) {
            return false;
        }
        for (int i = other.factors.length - 1; i >= 0; i--) {
            if (factors[i] != other.factors[i]) {
                return false;
            }
        }
        return true;
    }

    /** Returns for each term of this basis the same term in the target, or -1. */
    int[] termsIn(Basis target) {
        int[] places = placesIn(target.factors, target.factors.length);
        int[] terms = new int[size()];
        for (int term = 0; term < terms.length; term++) {
            Monomial moved = monomial(term).moved(places);
            if (moved == null) {
                terms[term] = -1;
            } else if (moved.degree() == 1 && moved.place(0) >= target.head.variables) {
                terms[term] = target.headSize() + moved.place(0) - target.head.variables;
            } else {
                terms[term] = target.head.indexOf(moved);
            }
        }
        return terms;
    }

    /** Returns for each factor its place among the first {@code count} of the others, or -1. */
    int[] placesIn(Factor[] others, int count) {
        IdentityHashMap<Factor, Integer> known = new IdentityHashMap<>(count);
        for (int i = 0; i < count; i++) {
            known.put(others[i], i);
        }
        int[] places = new int[factors.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = known.getOrDefault(factors[i], -1);
        }
        return places;
    }

    @Override
    public String toString() {
        return size() + " terms in " + factors.length + " factors";
    }
}
