/**
 * The step from the cells of a grid, which are bisected until their images are about as accurate as the grid.
 *
 * <p>May use: model, post, post.branch, post.leaf, work.
 */
package org.hpz.reach.internal.post.cells;
