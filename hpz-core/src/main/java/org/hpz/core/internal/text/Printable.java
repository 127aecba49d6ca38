package org.hpz.core.internal.text;

/** Keeps a user's text from giving orders to whatever shows it: a terminal, a spreadsheet or a browser. */
public final class Printable {
    private static final int REPLACEMENT = 0xFFFD;

    private Printable() {}

    /**
     * Returns the text on one line. A control character, such as a tab or an escape, becomes a space. An invisible one,
     * such as an override of the writing direction, becomes the replacement character, so that it does not pass unseen.
     */
    public static String of(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            shown.appendCodePoint(shownAs(text.codePointAt(i)));
        }
        return shown.toString();
    }

    /** Returns whether {@link #of} keeps a character. It keeps no half of a surrogate pair. */
    public static boolean isKept(int character) {
        return shownAs(character) == character;
    }

    private static int shownAs(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> ' ';
            case Character.FORMAT, Character.SURROGATE -> REPLACEMENT;
            // XML forbids these two.
            default -> character == 0xFFFE || character == 0xFFFF ? REPLACEMENT : character;
        };
    }
}
