package org.hpz.reach.internal.format.sapo;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;

/** The words of a SIL file, without its comments, and a place among them. */
final class SilTokens {
    private static final Pattern TOKEN = Pattern.compile(
            "[\\p{L}_][\\p{L}\\d_]*+|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|&&|\\|\\||[<>=]=|[-+*/^()\\[\\]{}<>=:;,!']");
    private static final Pattern BLANK = Pattern.compile("[\\s\\h]++|//[^\n]*+");

    private final String source;
    private final List<String> words = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    /** The words that follow the one before without a space. */
    private final BitSet attached = new BitSet();

    private int position;

    SilTokens(String content, String source) {
        this.source = source;
        String text = content.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('−', '-')
                .replace('’', '\'');
        Matcher token = TOKEN.matcher(text);
        Matcher blank = BLANK.matcher(text);
        int line = 1;
        int lastEnd = -1;
        for (int at = 0; at < text.length(); ) {
            int end;
            if (blank.region(at, text.length()).lookingAt()) {
                end = blank.end();
            } else if (text.startsWith("/*", at)) {
                end = text.indexOf("*/", at + 2) + 2;
                if (end < at + 2) {
                    throw error(line, "the comment that starts here has no end");
                }
            } else if (token.region(at, text.length()).lookingAt()) {
                end = token.end();
                attached.set(words.size(), at == lastEnd);
                lastEnd = end;
                words.add(token.group());
                lines.add(line);
            } else {
                int odd = text.codePointAt(at);
                throw error(
                        line,
                        String.format(
                                Locale.ROOT,
                                "the character %s (U+%04X) has no meaning in a .sil file",
                                Suggestions.quote(Character.toString(odd)),
                                odd));
            }
            for (; at < end; at++) {
                line += text.charAt(at) == '\n' ? 1 : 0;
            }
        }
    }

    static boolean isName(String word) {
        return !word.isEmpty() && (Character.isLetter(word.codePointAt(0)) || word.charAt(0) == '_');
    }

    String source() {
        return source;
    }

    int position() {
        return position;
    }

    void moveTo(int other) {
        position = other;
    }

    /** Returns the word so many places ahead, which is empty beyond the end. */
    String peek(int ahead) {
        return position + ahead < words.size() ? words.get(position + ahead) : "";
    }

    boolean isAttached(int ahead) {
        return attached.get(position + ahead);
    }

    boolean is(String word) {
        return peek(0).equals(word);
    }

    String take() {
        String word = peek(0);
        position++;
        return word;
    }

    boolean accept(String word) {
        boolean found = is(word);
        position += found ? 1 : 0;
        return found;
    }

    /** A missing word is reported at the line of the one before it. */
    void expect(String word) {
        if (!accept(word)) {
            throw error(lineAt(position - 1), unexpected("'" + word + "'").reason());
        }
    }

    String name() {
        if (!isName(peek(0))) {
            throw unexpected("a name");
        }
        return take();
    }

    /** Takes a word that must be one of these. */
    String oneOf(String what, List<String> known) {
        if (!known.contains(peek(0))) {
            throw isName(peek(0))
                    ? error(line(), Suggestions.unknown(what, peek(0), known))
                    : unexpected("the " + what);
        }
        return take();
    }

    int line() {
        return lineAt(position);
    }

    private int lineAt(int index) {
        return lines.isEmpty() ? 0 : lines.get(Math.max(0, Math.min(index, lines.size() - 1)));
    }

    InputException unexpected(String wanted) {
        return error(
                line(),
                "expected " + wanted + ", but found " + (is("") ? "the end of the file" : Suggestions.quote(peek(0))));
    }

    InputException error(int line, String reason) {
        return new InputException(source, line, reason);
    }
}
