package org.hpz.cli.plot.canvas;

/** Keeps a user's text from being read as markup. */
public final class Markup {
    private Markup() {}

    /** Returns the text for an element or a quoted attribute, in HTML or XML. */
    public static String escape(String text) {
        return plain(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Returns the text on one line, without the characters that XML forbids. */
    static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean invalid = c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE;
            plain.appendCodePoint(Character.isISOControl(c) ? ' ' : invalid ? 0xFFFD : c);
        });
        return plain.toString();
    }
}
