package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** What the tests of plug-ins share. */
final class Pipelines {
    private Pipelines() {}

    static <T> Pipeline.Builder with(Class<T> role, T plugin) {
        return Pipeline.builder().override(binder -> binder.bind(role).toInstance(plugin));
    }

    /** Asserts that a run is found to be unsound, with a message that holds these words. */
    static void fails(Executable run, String... words) {
        String message =
                String.valueOf(assertThrows(SoundnessException.class, run).getMessage());
        for (String word : words) {
            assertTrue(message.contains(word), message);
        }
    }
}
