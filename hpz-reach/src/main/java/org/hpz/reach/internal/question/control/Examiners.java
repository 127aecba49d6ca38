package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.hpz.reach.internal.work.Workers;

/** Examines items side by side, and then makes the changes that this yields in their order, so that nothing depends on the threads. */
record Examiners(Workers workers, BooleanSupplier isStopped) {
    static final Runnable NOTHING = () -> {};

    /** The items of one task, and those whose results are awaited together. */
    private static final int CHUNK = 64;

    private static final int BATCH = 1024;

    /** Goes through a list, to which a change may add. Once the run is stopped, the rest is left out. */
    <T> void forEach(List<T> items, Function<T, Runnable> examine) {
        int done = 0;
        while (done < items.size() && !isStopped.getAsBoolean()) {
            List<List<T>> chunks = new ArrayList<>();
            int end = Math.min(items.size(), done + BATCH);
            for (; done < end; done = Math.min(end, done + CHUNK)) {
                chunks.add(items.subList(done, Math.min(end, done + CHUNK)));
            }
            workers.map(chunks, chunk -> changes(chunk, examine)).forEach(changes -> changes.forEach(Runnable::run));
        }
    }

    private <T> List<Runnable> changes(List<T> chunk, Function<T, Runnable> examine) {
        List<Runnable> changes = new ArrayList<>(chunk.size());
        for (int i = 0; i < chunk.size() && !isStopped.getAsBoolean(); i++) {
            changes.add(examine.apply(chunk.get(i)));
        }
        return changes;
    }
}
