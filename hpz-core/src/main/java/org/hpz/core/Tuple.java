package org.hpz.core;

import java.util.Comparator;
import org.hpz.core.internal.algebra.EntryList;
import org.hpz.core.internal.algebra.Matrices;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.SparseStore;

/**
 * The eight matrices of a set, which stand for
 *
 * <pre>{@code
 * { c + Gb beta + sum_i xi^E[:,i] Gc[:,i]  |  Ab beta + sum_j xi^R[:,j] Ac[:,j] = b }
 * }</pre>
 *
 * <p>with each xi from -1 to 1 and each beta -1 or 1. They are kept sparse. Every method returns a new matrix; an array
 * is a list of rows.
 */
public final class Tuple {
    /** The name of a matrix. */
    public enum Block {
        /** The centre, as one column. */
        C,
        /** The continuous generators. */
        GC,
        /** The binary generators. */
        GB,
        /** The exponents of the continuous generators. */
        E,
        /** The continuous terms of the constraints. */
        AC,
        /** The binary terms of the constraints. */
        AB,
        /** The right sides of the constraints, as one column. */
        B,
        /** The exponents of the continuous terms of the constraints. */
        R
    }

    private final Matrices matrices;

    Tuple(Matrices matrices) {
        this.matrices = matrices;
    }

    /** Returns the centre. */
    public double[] c() {
        return matrices.c().toVector();
    }

    /** Returns the continuous generators, one in each column. */
    public double[][] gc() {
        return matrices.gc().toArray();
    }

    /** Returns the binary generators, one in each column. */
    public double[][] gb() {
        return matrices.gb().toArray();
    }

    /** Returns the exponents, with a row for each continuous factor and a column for each of Gc. */
    public int[][] e() {
        return matrices.e().toWholeArray();
    }

    /** Returns the continuous terms, with a row for each constraint. */
    public double[][] ac() {
        return matrices.ac().toArray();
    }

    /** Returns the binary terms, with a row for each constraint. */
    public double[][] ab() {
        return matrices.ab().toArray();
    }

    /** Returns the right sides of the constraints. */
    public double[] b() {
        return matrices.b().toVector();
    }

    /** Returns the exponents, with a row for each continuous factor and a column for each of Ac. */
    public int[][] r() {
        return matrices.r().toWholeArray();
    }

    /** Returns the number of continuous factors, slacks included. */
    public int continuousFactors() {
        return matrices.e().rows();
    }

    /** Returns the number of binary factors. */
    public int binaryFactors() {
        return matrices.gb().columns();
    }

    /** Returns the number of constraints. */
    public int constraints() {
        return matrices.b().rows();
    }

    /** Returns whether this is a hybrid zonotope. Then E and R are the identity. */
    public boolean isLinear() {
        return matrices.linear();
    }

    /** Returns one matrix as a sparse ojAlgo matrix, which takes memory only for the entries that are not zero. */
    public MatrixStore<Double> matrix(Block block) {
        EntryList matrix = switch (block) {
            case C -> matrices.c();
            case GC -> matrices.gc();
            case GB -> matrices.gb();
            case E -> matrices.e();
            case AC -> matrices.ac();
            case AB -> matrices.ab();
            case B -> matrices.b();
            case R -> matrices.r();
        };
        SparseStore<Double> store = SparseStore.R064.make(matrix.rows(), matrix.columns());
        // In column order each entry is appended; in any other it moves those after it.
        matrix.entries().stream()
                .sorted(Comparator.comparingInt(EntryList.Entry::column).thenComparingInt(EntryList.Entry::row))
                .forEach(entry -> store.set(entry.row(), entry.column(), entry.value()));
        return store;
    }
}
