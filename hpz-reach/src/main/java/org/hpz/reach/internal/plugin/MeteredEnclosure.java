package org.hpz.reach.internal.plugin;

import java.util.List;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.spi.Enclosure;

/** Measures an enclosure, and checks the shape of what it returns. */
record MeteredEnclosure(Enclosure enclosure, Blame blame, Meter meter) implements Enclosure {
    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments, VectorFunction map) {
        List<Polynomial> rows;
        long start = System.nanoTime();
        try {
            rows = enclosure.enclose(arguments, map);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw blame.threw(e);
        } finally {
            meter.finished(start);
        }
        if (rows == null || rows.size() != map.outputs()) {
            throw blame.returned(
                    (rows == null ? "null" : rows.size() + " rows") + " for a map with " + map.outputs() + " results");
        }
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i) == null) {
                throw blame.returned("null as row " + i);
            }
        }
        return rows;
    }
}
