package org.hpz.reach.internal.format.document;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Turns the bytes of a text file into text, as editors on any system save it. */
public final class Encodings {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char UNDECODABLE = 0xFFFD;
    private static final int ANY = -1;

    private Encodings() {}

    public static String decode(byte[] bytes) {
        Charset charset = detect(bytes);
        String text = new String(bytes, charset);
        boolean marked = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK;
        if (!marked && charset.equals(UTF_8) && text.indexOf(UNDECODABLE) >= 0 && !hasUtf8Letters(text)) {
            // What Windows calls ANSI. Another code page can garble a name, but not a number.
            return new String(bytes, Charset.forName("windows-1252"));
        }
        return marked ? text.substring(1) : text;
    }

    /** Without a byte order mark, the zeros of the first character tell the encoding, as the YAML standard says. */
    private static Charset detect(byte[] bytes) {
        if (opens(bytes, 0, 0, 0xFE, 0xFF) || opens(bytes, 0, 0, 0, ANY)) {
            return Charset.forName("UTF-32BE");
        }
        if (opens(bytes, 0xFF, 0xFE, 0, 0) || opens(bytes, ANY, 0, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (opens(bytes, 0xFE, 0xFF) || opens(bytes, 0, ANY)) {
            return UTF_16BE;
        }
        return opens(bytes, 0xFF, 0xFE) || opens(bytes, ANY, 0) ? UTF_16LE : UTF_8;
    }

    private static boolean opens(byte[] bytes, int... pattern) {
        for (int i = 0; i < pattern.length; i++) {
            if (i >= bytes.length || (pattern[i] != ANY && pattern[i] != (bytes[i] & 0xFF))) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasUtf8Letters(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127 && text.charAt(i) != UNDECODABLE) {
                return true;
            }
        }
        return false;
    }
}
