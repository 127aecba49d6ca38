package org.hpz.reach.internal.question;

import java.util.List;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.internal.engine.Job;

/** Something to be decided, which can be worked on in turns. */
public interface Question {
    /** Works on it for a turn, and returns whether another turn with more work might decide more. */
    boolean advance(Job job);

    /** Returns the verdicts so far, once it has had a turn. */
    List<PropertyResult> results();

    /** Returns the final verdicts, once all questions have had their turns. It may spend a little on their evidence. */
    default List<PropertyResult> conclude(Job job) {
        return results();
    }
}
