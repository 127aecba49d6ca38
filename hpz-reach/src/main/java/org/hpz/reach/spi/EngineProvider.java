package org.hpz.reach.spi;

import org.hpz.core.spi.Provider;

/** The service that offers an engine. */
public interface EngineProvider extends Provider<Engine> {}
