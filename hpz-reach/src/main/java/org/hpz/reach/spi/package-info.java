/** The fourth kind of plug-in: engines. The other three are in {@link org.hpz.core.spi}. */
package org.hpz.reach.spi;
