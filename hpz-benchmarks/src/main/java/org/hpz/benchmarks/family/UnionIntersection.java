package org.hpz.benchmarks.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.hpz.reach.internal.format.text.Json;

/** An intersection of unions of three zonotopes in space. One zonotope of each union is put around a common point. */
final class UnionIntersection implements Specimen {
    private static final int DIMENSION = 3;
    private static final int GENERATORS = 4;
    private static final int OPERANDS = 3;

    private final List<Object> unions = new ArrayList<>();
    private final double[] common;

    UnionIntersection(int size, Random random) {
        common = Vectors.draw(random, DIMENSION, 1);
        for (int i = 0; i < size; i++) {
            List<Object> operands = new ArrayList<>();
            for (int k = 0; k < OPERANDS; k++) {
                double[][] generators = Vectors.draw(random, DIMENSION, GENERATORS, 1);
                double[] center = k == 0
                        ? Vectors.affine(generators, Vectors.draw(random, GENERATORS, 0.8), common)
                        : Vectors.draw(random, DIMENSION, 1.5);
                operands.add(Vectors.zonotope(center, generators));
            }
            Collections.shuffle(operands, random);
            unions.add(Json.object("union", operands));
        }
    }

    @Override
    public Object form(String name) {
        return Json.object("intersection", unions);
    }

    @Override
    public double[] inside() {
        return common;
    }

    @Override
    public double[] furthest(double[] direction) {
        return common;
    }

    @Override
    public boolean knowsSupport() {
        return false;
    }
}
