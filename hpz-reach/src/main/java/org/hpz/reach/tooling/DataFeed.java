package org.hpz.reach.tooling;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Estimate;
import org.hpz.reach.Estimator;
import org.hpz.reach.Model;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.format.model.DataRows;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Sensor;
import org.jspecify.annotations.Nullable;

/** Hands the rows of a CSV to an estimator, for as long as a budget lasts. */
public final class DataFeed implements AutoCloseable {
    private static final long PATIENCE_MILLIS = 50;

    private final Model model;
    private final InputStream bytes;
    private final String source;
    private final Budget budget;

    /** A stream may keep its reader waiting, while the budget must still be watched. */
    private final ExecutorService reader = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "hpz-data");
        thread.setDaemon(true);
        return thread;
    });

    private @Nullable DataRows rows;
    private boolean finished;

    /** Takes a stream, which it does not close, and its name for messages. */
    public DataFeed(Model model, InputStream bytes, String source, Budget budget) {
        this.model = model;
        this.bytes = bytes;
        this.source = source;
        this.budget = budget;
    }

    /** Opens a file of data. */
    public static InputStream open(Path file) {
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, Files.exists(file) ? "the file cannot be read" : "there is no such file");
        }
    }

    /** Reads a whole file, so that its faults show before any work, and returns the number of its rows, or 0 if the time is up. */
    public static int check(Model model, Path file, Budget budget) {
        try (InputStream in = open(file)) {
            DataRows all = header(model, in, file.toString());
            int count = 0;
            while (all.next() != null) {
                if (budget.isExpired()) {
                    return 0;
                }
                count++;
            }
            return count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DataRows header(Model model, InputStream in, String source) {
        List<String> sensors = ModelData.of(model).written().sensors().stream()
                .map(Sensor::name)
                .toList();
        return new DataRows(in, source, sensors, model.inputs());
    }

    /** Returns the estimate after the next row, or null if the data or the budget has ended. */
    public @Nullable Estimate next(Estimator estimator) {
        return Overtime.attempt(budget, () -> Optional.ofNullable(advance(estimator)), Optional.<Estimate>empty())
                .orElse(null);
    }

    private @Nullable Estimate advance(Estimator estimator) {
        boolean first = rows == null;
        DataRows open = rows != null ? rows : await(reader.submit(() -> header(model, bytes, source)));
        rows = open;
        Map<String, Interval> row =
                await(reader.submit(() -> Optional.ofNullable(open.next()))).orElse(null);
        if (row == null) {
            if (first) {
                throw new InputException(source, 0, "there is no row of data below the header");
            }
            finished = true;
            return null;
        }
        try {
            return estimator.updateWithin(row);
        } catch (InputException refusal) {
            throw open.error(refusal.reason());
        }
    }

    private static <T> T await(Future<T> reading) {
        while (true) {
            Overtime.check();
            try {
                return reading.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillWaiting) {
                Overtime.check();
            } catch (ExecutionException failure) {
                throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        }
    }

    /** Returns whether every row has been taken. */
    public boolean isFinished() {
        return finished;
    }

    /** Returns what the user may not have meant, in the rows so far. */
    public List<Warning> warnings() {
        return rows == null ? List.of() : rows.warnings();
    }

    @Override
    public void close() {
        reader.shutdownNow();
    }
}
