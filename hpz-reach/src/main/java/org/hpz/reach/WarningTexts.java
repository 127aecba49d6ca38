package org.hpz.reach;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * The texts of some warnings, which remember their kinds. The components of a released record are part of its API, so
 * the kinds travel inside the list of texts.
 */
final class WarningTexts extends AbstractList<String> implements RandomAccess {
    private final List<Warning> warnings;

    WarningTexts(List<Warning> warnings) {
        this.warnings = List.copyOf(warnings);
    }

    /** Returns an immutable copy that keeps the kinds, if the texts have any. */
    static List<String> copyOf(List<String> texts) {
        return texts instanceof WarningTexts ? texts : List.copyOf(texts);
    }

    static List<Warning> withKinds(List<String> texts) {
        return texts instanceof WarningTexts known
                ? known.warnings
                : texts.stream()
                        .map(text -> new Warning(Warning.Kind.OTHER, text))
                        .toList();
    }

    @Override
    public String get(int index) {
        return warnings.get(index).text();
    }

    @Override
    public int size() {
        return warnings.size();
    }
}
