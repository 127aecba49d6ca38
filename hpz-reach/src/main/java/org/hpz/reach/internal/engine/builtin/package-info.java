/**
 * The engines that come with hpz.
 *
 * <p>May use: engine, engine.strategy.block, engine.strategy.grid, engine.strategy.hull, engine.strategy.level,
 * engine.strategy.linear, engine.strategy.search, engine.strategy.split, engine.strategy.tile, model, plugin.check, post, post.leaf.
 */
package org.hpz.reach.internal.engine.builtin;
