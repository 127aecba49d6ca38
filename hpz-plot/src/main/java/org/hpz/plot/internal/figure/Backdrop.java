package org.hpz.plot.internal.figure;

import java.util.List;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.locationtech.jts.geom.Envelope;

/** The regions that a panel shows with its bounds. */
interface Backdrop {
    /** Returns the box, grown up to the regions that lie near it, since their distance is what the reader looks for. */
    Envelope widen(Envelope box);

    /** Fills the regions, which goes beneath the sets. */
    void addRegions(Figure figure, Panel panel, PixelGrid grid);

    /** Draws the regions' edges and the guards, which go above the sets, and returns where each mode is taken. */
    List<ModeLabels.Area> addLines(Figure figure, Panel panel, PixelGrid grid);
}
