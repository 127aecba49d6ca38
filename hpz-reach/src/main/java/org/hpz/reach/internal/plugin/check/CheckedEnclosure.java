package org.hpz.reach.internal.plugin.check;

import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.audit.LostPoints;
import org.hpz.core.internal.audit.PointImage;
import org.hpz.core.spi.Enclosure;

/** Maps sampled arguments, and looks for their images in an enclosure's rows. */
public final class CheckedEnclosure implements Enclosure {
    /** About two corners and two other points. More calls find more than more points of one call do. */
    private static final int POINTS = 4;

    private final Enclosure enclosure;
    private final Consumer<String> fault;
    private final CallSampler calls = new CallSampler();

    /** Takes who hears what the enclosure has lost. */
    public CheckedEnclosure(Enclosure enclosure, Consumer<String> fault) {
        this.enclosure = enclosure;
        this.fault = fault;
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments, VectorFunction map) {
        List<Polynomial> rows = enclosure.enclose(arguments, map);
        calls.next(CallSampler.size(arguments) + CallSampler.size(rows))
                .flatMap(random ->
                        LostPoints.ofImage(arguments, rows, point -> PointImage.of(map, point), POINTS, random))
                .ifPresent(lost -> fault.accept("its rows miss the point "
                        + PointImage.of(map, lost.coordinates()).stream()
                                .map(side -> side.lower().doubleValue())
                                .toList()
                        + ", which is the image of " + lost));
        return rows;
    }
}
