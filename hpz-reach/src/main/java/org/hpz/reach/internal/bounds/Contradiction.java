package org.hpz.reach.internal.bounds;

/** Two findings of a run exclude each other, so some part of it is unsound. Whoever knows the plug-ins names them. */
public final class Contradiction extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Contradiction(String what) {
        super(what);
    }
}
