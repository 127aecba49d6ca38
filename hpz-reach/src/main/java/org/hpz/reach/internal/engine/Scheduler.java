package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hpz.reach.internal.bounds.Goal;
import org.jspecify.annotations.Nullable;

/**
 * Gives work to the strategy that has lately gained most for its work, and to each other one its share. It knows none of
 * them by name. Every choice rests on counted work, so a run that ends before its timeout always gives the same numbers.
 */
public final class Scheduler {
    /** A turn is this share of the work so far: short enough to change course, long enough to outweigh the measuring. */
    private static final double TURN = 0.1;

    /** What a strategy has done. Its recent figures cover about the last third of its work. */
    private static final class Account {
        final Strategy strategy;
        long work;
        double recentWork;
        double recentGain;

        Account(Strategy strategy) {
            this.strategy = strategy;
        }

        void note(long spent, double gain) {
            double kept = (double) work / (work + 3.0 * spent + 1);
            recentWork = kept * recentWork + spent;
            recentGain = kept * recentGain + Math.max(0, gain);
            work += spent;
        }

        double rate() {
            return recentGain / (recentWork + 1);
        }
    }

    private final Workspace workspace;
    private final List<Account> accounts = new ArrayList<>();

    /** Ties go to the earlier strategy. */
    public Scheduler(Workspace workspace, List<Strategy> strategies) {
        this.workspace = workspace;
        strategies.forEach(strategy -> accounts.add(new Account(strategy)));
    }

    /** Refines until the goal is met or nothing more can be done, and returns which. */
    public Stop run() {
        Stop stop = Objects.requireNonNull(advance(Long.MAX_VALUE));
        accounts.forEach(account -> account.strategy.conclude());
        return stop;
    }

    /** Gives turns until at least so much more work is done. Returns why refinement has ended, or null if it can go on. */
    public @Nullable Stop advance(long work) {
        long start = workspace.spent();
        Goal goal = workspace.goal();
        double distance = goal.distance();
        while (true) {
            Account next = pick();
            if (next != null) {
                long spent = next.strategy.improve((long) (TURN * workspace.spent()));
                workspace.charge(spent);
                workspace.bounds().check();
                double before = distance;
                distance = goal.distance();
                next.note(spent, before - distance);
                workspace.reportProgress();
            } else if (goal.abandonWorst()) {
                accounts.forEach(account -> account.strategy.resume());
                distance = goal.distance();
            } else {
                return Stop.STALLED;
            }
            Stop stop = distance == 0 ? Stop.MET : workspace.limit();
            if (stop != null || workspace.spent() - start >= work) {
                return stop;
            }
        }
    }

    /** Returns the ready strategy that is furthest behind what it is due, or null if none is ready. */
    private @Nullable Account pick() {
        List<Account> ready =
                accounts.stream().filter(account -> account.strategy.isReady()).toList();
        double best = ready.stream().mapToDouble(Account::rate).max().orElse(0);
        Account next = null;
        double least = Double.POSITIVE_INFINITY;
        for (Account account : ready) {
            double weight = Math.max(account.strategy.share(), best > 0 ? account.rate() / best : 0);
            double served = weight > 0 ? (double) account.work / weight : Double.POSITIVE_INFINITY;
            if (next == null || served < least) {
                next = account;
                least = served;
            }
        }
        return next;
    }
}
