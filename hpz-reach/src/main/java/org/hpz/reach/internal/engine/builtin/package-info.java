/**
 * The engines that come with hpz.
 *
 * <p>May use: engine, engine.strategy.grid, engine.strategy.search, engine.strategy.split, post.
 */
package org.hpz.reach.internal.engine.builtin;
