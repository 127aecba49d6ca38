package org.hpz.plot.internal.canvas;

import org.hpz.reach.tooling.Wording;

/** Keeps a user's text from being read as markup. */
public final class Markup {
    private Markup() {}

    /** Returns the text for an element or a quoted attribute, in HTML or XML. */
    public static String escape(String text) {
        return Wording.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
