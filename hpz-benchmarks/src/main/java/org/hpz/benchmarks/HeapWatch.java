package org.hpz.benchmarks;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.ListenerNotFoundException;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.openmbean.CompositeData;
import org.hpz.reach.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Watches the heap that is in use after each garbage collection. The heap in use at other times is mostly garbage, and
 * says more about the collector's settings than about the run.
 */
final class HeapWatch implements NotificationListener, AutoCloseable {
    private final List<NotificationEmitter> collectors = new ArrayList<>();
    private final List<String> heapPools = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getName)
            .toList();
    private final AtomicLong peak = new AtomicLong();
    private final long before = usedAfterCollecting();

    /** Notices come late, so those of collections before the watch began are told apart by their numbers. */
    private record Earlier(long collections) {}

    HeapWatch() {
        ManagementFactory.getGarbageCollectorMXBeans().forEach(collector -> {
            if (collector instanceof NotificationEmitter emitter) {
                emitter.addNotificationListener(this, null, new Earlier(collector.getCollectionCount()));
                collectors.add(emitter);
            }
        });
    }

    @Override
    public void handleNotification(Notification notice, @Nullable Object handback) {
        if (notice.getType().equals(GarbageCollectionNotificationInfo.GARBAGE_COLLECTION_NOTIFICATION)
                && handback instanceof Earlier earlier) {
            var info = GarbageCollectionNotificationInfo.from((CompositeData) notice.getUserData())
                    .getGcInfo();
            if (info.getId() > earlier.collections()) {
                peak.accumulateAndGet(used(info.getMemoryUsageAfterGc()), Math::max);
            }
        }
    }

    /**
     * Returns a listener that forces a collection at the 1st, 2nd, 4th, 8th report and so on. A short run would otherwise
     * end before its first collection. This slows the run, so it must not be one that is timed.
     */
    Progress sampler() {
        AtomicLong reports = new AtomicLong();
        return (step, steps, gap) -> {
            if (Long.bitCount(reports.incrementAndGet()) == 1) {
                peak.accumulateAndGet(usedAfterCollecting(), Math::max);
            }
        };
    }

    /** Collects once more, and returns the peak above the level at the start. */
    long peakBytes() {
        return Math.max(0, Math.max(usedAfterCollecting(), peak.get()) - before);
    }

    @Override
    public void close() {
        for (NotificationEmitter collector : collectors) {
            try {
                collector.removeNotificationListener(this);
            } catch (ListenerNotFoundException e) {
                throw new IllegalStateException("the watch was closed twice", e);
            }
        }
    }

    private long used(Map<String, MemoryUsage> pools) {
        return pools.entrySet().stream()
                .filter(pool -> heapPools.contains(pool.getKey()))
                .mapToLong(pool -> pool.getValue().getUsed())
                .sum();
    }

    /** Asks what the collection left: the current figure already counts the buffers that threads have taken since. */
    private static long usedAfterCollecting() {
        System.gc();
        long used = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage left = pool.getCollectionUsage();
            used += pool.getType() == MemoryType.HEAP && left != null ? left.getUsed() : 0;
        }
        return used;
    }
}
