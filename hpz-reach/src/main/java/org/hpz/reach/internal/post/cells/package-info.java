/**
 * The step from cells: those of a grid, which are bisected until their images are about as accurate as the grid, and single boxes.
 *
 * <p>May use: model, post, post.branch, post.leaf, work.
 */
package org.hpz.reach.internal.post.cells;
