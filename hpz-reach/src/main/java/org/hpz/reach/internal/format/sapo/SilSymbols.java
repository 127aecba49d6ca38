package org.hpz.reach.internal.format.sapo;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;

/** The names that a file declares, and what the model calls them. */
final class SilSymbols {
    enum Role {
        VARIABLE,
        PARAMETER,
        /** A `const`, or a `define` without unknowns. */
        CONSTANT,
        DEFINITION
    }

    record Symbol(String name, Role role, SilTerm value, int line) {}

    private final SilTokens tokens;
    private final Map<String, Symbol> symbols = new LinkedHashMap<>();
    private final Set<String> fixed = new HashSet<>();
    private final Map<String, String> renamed = new HashMap<>();
    private final Set<String> invented = new HashSet<>();

    SilSymbols(SilTokens tokens) {
        this.tokens = tokens;
    }

    void declare(String name, Role role, SilTerm value, int line) {
        Symbol earlier = symbols.putIfAbsent(name, new Symbol(name, role, value, line));
        if (earlier != null) {
            throw tokens.error(
                    line, Suggestions.quote(name) + " is declared twice; it is also on line " + earlier.line);
        }
    }

    Symbol get(String name, int line) {
        Symbol symbol = symbols.get(name);
        if (symbol == null) {
            throw tokens.error(line, Suggestions.unknown("name", name, symbols.keySet()));
        }
        return symbol;
    }

    List<Symbol> all(Role role) {
        return symbols.values().stream()
                .filter(symbol -> symbol.role == role && !fixed.contains(symbol.name))
                .toList();
    }

    boolean isConstant(SilTerm term) {
        return term.names().allMatch(name -> get(name, 0).role == Role.CONSTANT);
    }

    /** Returns the names that a term uses, also through others. */
    Set<String> usedBy(SilTerm term) {
        Set<String> found = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(term.names().toList());
        while (!pending.isEmpty()) {
            Overtime.check();
            String name = pending.pop();
            if (found.add(name)) {
                get(name, 0).value.names().forEach(pending::push);
            }
        }
        return found;
    }

    /** Notes that the translation rests on the values of a term's constants. They then cannot be parameters of the model. */
    void fixConstantsOf(SilTerm term) {
        usedBy(term).stream().filter(name -> get(name, 0).role == Role.CONSTANT).forEach(fixed::add);
    }

    /** Returns the model's name of a symbol, which differs if the file's has a meaning in a model. */
    String nameOf(String name) {
        return renamed.computeIfAbsent(name, given -> isFree(given) ? given : invent(given + "_"));
    }

    private static boolean isFree(String name) {
        try {
            Names.check(name);
            return !List.of("step", "true", "false", "forever", "null", "Null", "NULL")
                    .contains(name);
        } catch (InputException reserved) {
            return false;
        }
    }

    /** Returns a new name that starts like this one. */
    String invent(String start) {
        StringBuilder name = new StringBuilder(start);
        while (symbols.containsKey(name.toString()) || !invented.add(name.toString())) {
            name.append('_');
        }
        return name.toString();
    }

    /** Returns words as the text of an expression, with other names for some symbols. */
    String print(List<String> words, Map<String, String> replaced) {
        return words.stream()
                .map(word -> print(word, replaced))
                .collect(Collectors.joining())
                .replace("  ", " ")
                .strip();
    }

    private String print(String word, Map<String, String> replaced) {
        if (!SilTokens.isName(word)) {
            return word;
        }
        if (fixed.contains(word)) {
            return String.join(
                    "", SilTerm.of(get(word, 0).value.value()).enclosed().words());
        }
        return replaced.getOrDefault(word, nameOf(word));
    }
}
