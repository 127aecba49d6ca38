package org.hpz.reach.spi;

/**
 * An algorithm that finds sets which hold the reachable states. hpz bounds those sets, reads the properties on them, looks
 * for trajectories and gives the verdicts, so an engine serves {@code reach} and {@code verify} alike.
 *
 * <p>One run may give an instance several tasks, one after the other.
 */
public interface Engine {
    /**
     * Reports a set for each step from 0 to the last, as far as it gets. It may go on to report better ones until the task
     * is done. It should let the exceptions of the task's methods pass, since hpz ends a task with them.
     */
    void run(ReachTask task);
}
