/**
 * The library's API: {@link org.hpz.reach.Models} reads or builds a model, {@link org.hpz.reach.Analysis} asks questions about
 * it, {@link org.hpz.reach.Post} takes one step of a set, and {@link org.hpz.reach.Simulation} follows single trajectories.
 */
package org.hpz.reach;
