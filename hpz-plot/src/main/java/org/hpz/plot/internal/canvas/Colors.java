package org.hpz.plot.internal.canvas;

import java.awt.Color;
import java.util.List;

/** The colours of all figures. Red is kept for what is unsafe. */
public final class Colors {
    public static final Color INK = new Color(0x20242b);
    public static final Color MUTED = new Color(0x5f6773);
    public static final Color GRID = new Color(0xe8eaee);
    public static final Color BLUE = new Color(0x2f74b5);
    public static final Color GREEN = new Color(0x2a9d7c);
    public static final Color AMBER = new Color(0xf0b93a);
    public static final Color RED = new Color(0xd2352b);

    /** From violet to yellow, ever lighter, so that the order survives a grey print. */
    private static final int[] RAMP = {0x62409c, 0x4a6bb5, 0x2f93aa, 0x2fb590, 0x86d05e, 0xf0dc35};

    private static final List<Color> DISTINCT = List.of(
            BLUE,
            new Color(0xee8a2b),
            GREEN,
            new Color(0xc8589b),
            new Color(0x7a5cc2),
            new Color(0xd4bd2a),
            new Color(0x45b8d8),
            new Color(0x96603d),
            new Color(0x86b840),
            new Color(0x737d8c));

    private Colors() {}

    /** Returns the colour at a share from 0 to 1 of an ordered scale. */
    public static Color ramp(double share) {
        double position = share * (RAMP.length - 1);
        int below = Math.min((int) position, RAMP.length - 2);
        return mix(new Color(RAMP[below]), new Color(RAMP[below + 1]), position - below);
    }

    /** Returns one of ten colours that are easy to tell apart; further ones repeat them. */
    public static Color distinct(int index) {
        return DISTINCT.get(index % DISTINCT.size());
    }

    public static Color translucent(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) Math.round(255 * opacity));
    }

    public static Color mix(Color from, Color to, double share) {
        return new Color(
                mix(from.getRed(), to.getRed(), share),
                mix(from.getGreen(), to.getGreen(), share),
                mix(from.getBlue(), to.getBlue(), share));
    }

    private static int mix(int from, int to, double share) {
        return (int) Math.round(from + share * (to - from));
    }
}
