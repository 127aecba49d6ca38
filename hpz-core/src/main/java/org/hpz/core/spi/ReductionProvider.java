package org.hpz.core.spi;

/** The service that offers a reduction. */
public interface ReductionProvider extends Provider<Reduction> {}
