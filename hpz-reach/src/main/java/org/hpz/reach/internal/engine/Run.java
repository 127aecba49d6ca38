package org.hpz.reach.internal.engine;

import java.util.List;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** Follows some initial leaves from step to step under an observer. It can be taken up again where its work ran out. */
public final class Run {
    /** How a run gets its leaves. */
    public interface Course {
        List<ReachLeaf> start();

        /** Returns the step that the {@link #start} covers. What leads up to a later one than 0 is not observed. */
        default int firstStep() {
            return 0;
        }

        /** Covers all that follows some bounded leaves at step k. */
        PostOperator.Step next(List<ReachLeaf> leaves, int k, Observer observer);
    }

    private final Course course;
    private final Observer observer;
    private final int horizon;
    private final boolean stopsWhenLost;

    private @Nullable List<ReachLeaf> leaves;
    private int step;
    private long work;
    private boolean finished;
    private @Nullable String failure;

    /**
     * Prepares a run.
     *
     * @param horizon the last step to reach
     * @param stopsWhenLost whether it ends once it is too wide, because a better one will follow
     */
    public Run(Course course, Observer observer, int horizon, boolean stopsWhenLost) {
        this.course = course;
        this.step = course.firstStep();
        this.observer = observer;
        this.horizon = horizon;
        this.stopsWhenLost = stopsWhenLost;
    }

    /** Takes steps until so much more work is done, but at least one. It touches nothing that another run does. */
    public void advance(long allowed) {
        try {
            if (!Overtime.attempt(observer.budget(), () -> takeSteps(allowed))) {
                finished = true;
            }
        } catch (TooLargeException tooLarge) {
            fail(tooLarge.getMessage());
        } catch (OutOfMemoryError exhausted) {
            fail(Workspace.OUT_OF_MEMORY);
        }
        leaves = finished ? null : leaves;
    }

    private void takeSteps(long allowed) {
        long start = work;
        do {
            finished = !takeStep();
        } while (!finished && work - start < allowed);
        if (finished) {
            observer.finish();
        }
    }

    private void fail(@Nullable String why) {
        finished = true;
        failure = why;
    }

    private boolean takeStep() {
        List<ReachLeaf> current = observer.observe(step, leaves == null ? course.start() : leaves);
        if (current == null) {
            return false;
        }
        if (observer.isAtLastStep()) {
            observer.closeStep();
        }
        if (step == horizon || (observer.isLost() && stopsWhenLost)) {
            return false;
        }
        PostOperator.Step next = course.next(current, step, observer);
        observer.closeStep();
        leaves = next.leaves();
        work += next.work();
        step++;
        return true;
    }

    public boolean isFinished() {
        return finished;
    }

    /** Returns the step that it observes next, or has ended at. */
    public int step() {
        return step;
    }

    public long work() {
        return work;
    }

    /** Returns why the run stopped before its horizon, if not for time or work. */
    public @Nullable String failure() {
        return failure;
    }
}
