package org.hpz.plot.internal.canvas;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints a figure as a PNG. It needs neither a display nor a font. */
public final class PngCanvas implements Canvas {
    private static final int PIXELS_PER_POINT = 2;

    private final Graphics2D graphics;

    private PngCanvas(Graphics2D graphics) {
        this.graphics = graphics;
    }

    public static void write(Figure figure, OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(
                PIXELS_PER_POINT * figure.width(), PIXELS_PER_POINT * figure.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        figure.draw(new PngCanvas(graphics));
        graphics.dispose();
        // Given a plain stream, ImageIO would go through a temporary file.
        try (ImageOutputStream buffer = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", buffer);
        }
    }

    @Override
    public void draw(Shape shape, Pen pen) {
        Path2D path = new Path2D.Double(shape);
        path.setWindingRule(Path2D.WIND_EVEN_ODD);
        if (pen.fill() != null) {
            graphics.setColor(pen.fill());
            graphics.fill(path);
        }
        if (pen.stroke() != null) {
            float[] dashes = pen.dash() > 0 ? new float[] {(float) pen.dash()} : null;
            graphics.setColor(pen.stroke());
            graphics.setStroke(
                    new BasicStroke((float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
            graphics.draw(path);
        }
    }

    @Override
    public void text(String text, double x, double y, Lettering lettering) {
        AffineTransform place = AffineTransform.getTranslateInstance(x, y);
        place.quadrantRotate(lettering.upward() ? -1 : 0);
        place.scale(lettering.size(), lettering.size());
        place.translate(-lettering.anchor().share * Typeface.width(text, 1), 0);
        graphics.setColor(lettering.color());
        graphics.fill(place.createTransformedShape(Typeface.outline(text)));
    }

    @Override
    public void clipped(Rectangle2D area, Runnable content) {
        graphics.setClip(area);
        content.run();
        graphics.setClip(null);
    }
}
