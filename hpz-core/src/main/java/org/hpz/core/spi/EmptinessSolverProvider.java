package org.hpz.core.spi;

/** The service that offers an emptiness solver. */
public interface EmptinessSolverProvider extends Provider<EmptinessSolver> {}
