package org.hpz.reach.internal.model;

import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;

/**
 * One way to take a step.
 *
 * @param guard where it may be taken; {@code otherwise} is spelt out as the opposite of all other guards
 * @param next one expression for each state
 * @param line where it stands in the file
 */
public record Mode(String name, Condition guard, List<Expr> next, int line) {}
