package org.hpz.plot.tooling;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.report.PlotFiles;

/** A chart of a benchmark or of chances, for a file of its own or for a {@link ChartPage}. */
public abstract sealed class BenchChart permits CactusChart, ChanceChart, DotChart, ScatterChart {
    BenchChart() {}

    abstract Figure figure();

    /** Writes a .svg or .png file. */
    public final void write(Path file) {
        PlotFiles.write(figure(), file);
    }

    static boolean hasLogarithm(double value) {
        return value > 0 && Double.isFinite(value);
    }

    /** Returns the axis between the powers of ten that enclose these logarithms. */
    static Axis decades(String name, DoubleStream logarithms) {
        DoubleSummaryStatistics range = logarithms.summaryStatistics();
        return range.getCount() == 0
                ? Axis.logarithmic(name, 0, 1)
                : Axis.logarithmic(name, (int) Math.floor(range.getMin()), (int) Math.floor(range.getMax()) + 1);
    }
}
