package org.hpz.reach.internal.plugin;

/** The four places of a pipeline. */
public enum Role {
    ENGINE("engine", "adaptive"),
    SOLVER("solver", "builtin"),
    ENCLOSURE("enclosure", "taylor"),
    REDUCTION("reduction", "girard");

    private final String word;
    private final String defaultName;

    Role(String word, String defaultName) {
        this.word = word;
        this.defaultName = defaultName;
    }

    /** Returns the role as it is written in files, flags and messages. */
    public String word() {
        return word;
    }

    public String defaultName() {
        return defaultName;
    }
}
