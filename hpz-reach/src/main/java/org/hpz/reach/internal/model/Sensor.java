package org.hpz.reach.internal.model;

import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;

/**
 * One of a model's measurements: it reads an expression plus a noise.
 *
 * @param noise holds the range as it was written
 */
public record Sensor(String name, Expr value, Interval noise) {}
