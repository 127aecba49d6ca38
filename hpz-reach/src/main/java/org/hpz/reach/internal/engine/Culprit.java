package org.hpz.reach.internal.engine;

import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * A leaf that keeps a bound too high.
 *
 * @param hopeless whether it is so dominated by errors that following it further would tell nothing
 */
record Culprit(ReachLeaf leaf, double excess, boolean hopeless) {}
