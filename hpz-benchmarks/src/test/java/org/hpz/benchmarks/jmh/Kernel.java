package org.hpz.benchmarks.jmh;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Polynomial;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings and the seeded data that all kernels share. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@State(Scope.Thread)
public abstract class Kernel {
    final Random random = new Random(1);

    /** Returns a basis as the adaptive engine has them: all monomials up to an order, then independent generators. */
    static Basis basis(int factors, int order, int generators) {
        return Basis.complete(factors(factors), order).withGenerators(factors(generators));
    }

    /** Returns a row whose coefficients fall with their degree, as those of a Taylor expansion do. */
    Polynomial row(Basis basis) {
        double[] coefficients = new double[basis.size()];
        for (int term = 1; term < coefficients.length; term++) {
            double size =
                    term < basis.headSize() ? Math.pow(0.3, basis.monomial(term).degree()) : 1e-3;
            coefficients[term] = size * random.nextGaussian();
        }
        return Polynomial.of(basis, coefficients, 1e-9);
    }

    double[][] matrix(int rows, int columns) {
        return Stream.generate(() -> vector(columns)).limit(rows).toArray(double[][]::new);
    }

    double[] vector(int length) {
        return random.doubles(length, -1, 1).toArray();
    }

    private static List<Factor> factors(int count) {
        return Stream.generate(Factor::continuous).limit(count).toList();
    }
}
