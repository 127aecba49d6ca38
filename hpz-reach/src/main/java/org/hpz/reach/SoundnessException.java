package org.hpz.reach;

/**
 * A run has contradicted itself: a state that a trajectory attains lies outside a bound, a bound is NaN, or a plug-in's
 * answer failed a check. Nothing that the run found can be trusted. The message names the plug-ins in use, or the one at
 * fault where that is known.
 */
public final class SoundnessException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes the whole message. */
    public SoundnessException(String message) {
        super(message);
    }
}
