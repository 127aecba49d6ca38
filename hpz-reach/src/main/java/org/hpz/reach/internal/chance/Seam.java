package org.hpz.reach.internal.chance;

import org.hpz.core.Interval;

/** A thin slab of a layer's states across one axis, in which their chances may jump. */
record Seam(int axis, Interval side) {}
