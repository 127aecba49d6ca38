package org.hpz.core.spi;

/** The service that offers an enclosure. */
public interface EnclosureProvider extends Provider<Enclosure> {}
