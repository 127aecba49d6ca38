package org.hpz.reach.internal.format.text;

import java.util.ArrayList;
import java.util.List;

/** Lists as they are typed in an option. */
public final class Commas {
    private Commas() {}

    /** Splits at the commas that stand outside all brackets, and strips each item. */
    public static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            if (c == ',' && depth == 0) {
                items.add(list.substring(start, i).strip());
                start = i + 1;
            }
        }
        items.add(list.substring(start).strip());
        return items;
    }
}
