package org.hpz.reach.internal.post.branch;

/**
 * How freely kinks are forked. They are continuous, so they can be enclosed too.
 *
 * @param kinks the most forks of a leaf after which a kink is still forked
 * @param networks whether that goes for the kinks inside networks too
 */
public record Forking(int kinks, boolean networks) {
    /** Encloses every kink. */
    public static final Forking NEVER = new Forking(0, false);
}
