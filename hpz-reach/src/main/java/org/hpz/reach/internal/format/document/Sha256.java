package org.hpz.reach.internal.format.document;

import java.util.HexFormat;

/** SHA-256 as in FIPS 180-4. The JDK's own would first load its security providers, which takes longer than a small run. */
final class Sha256 {
    private static final int BLOCK = 64;

    private final int[] rounds = new int[BLOCK];
    private final int[] state = new int[8];
    private final int[] words = new int[BLOCK];
    private long length;

    /** The constants are the first bits after the point of the primes' square roots and cube roots. */
    Sha256() {
        for (int number = 2, found = 0; found < BLOCK; number++) {
            int divisor = 2;
            while (number % divisor != 0) {
                divisor++;
            }
            if (divisor == number) {
                if (found < state.length) {
                    state[found] = (int) (long) (Math.sqrt(number) * 0x1p32);
                }
                rounds[found++] = (int) (long) (StrictMath.cbrt(number) * 0x1p32);
            }
        }
    }

    Sha256 add(byte[] bytes) {
        for (byte next : bytes) {
            add(next);
        }
        return this;
    }

    private void add(byte next) {
        int word = (int) (length % BLOCK) / 4;
        words[word] = (words[word] << 8) | (next & 0xff);
        if (++length % BLOCK == 0) {
            compress();
        }
    }

    /** Ends the message, and returns its hash in hexadecimal. */
    String finish() {
        long bits = 8 * length;
        add((byte) 0x80);
        while (length % BLOCK != BLOCK - Long.BYTES) {
            add((byte) 0);
        }
        for (int shift = 56; shift >= 0; shift -= 8) {
            add((byte) (bits >>> shift));
        }
        StringBuilder text = new StringBuilder();
        for (int word : state) {
            text.append(HexFormat.of().toHexDigits(word));
        }
        return text.toString();
    }

    private void compress() {
        for (int i = 16; i < BLOCK; i++) {
            int early = words[i - 15];
            int late = words[i - 2];
            words[i] = words[i - 16]
                    + (mixed(early, 7, 18) ^ (early >>> 3))
                    + words[i - 7]
                    + (mixed(late, 17, 19) ^ (late >>> 10));
        }
        int[] v = state.clone();
        for (int i = 0; i < BLOCK; i++) {
            int a = v[0];
            int e = v[4];
            int first = v[7]
                    + (mixed(e, 6, 11) ^ Integer.rotateRight(e, 25))
                    + ((e & v[5]) ^ (~e & v[6]))
                    + rounds[i]
                    + words[i];
            int second = (mixed(a, 2, 13) ^ Integer.rotateRight(a, 22)) + ((a & v[1]) ^ (a & v[2]) ^ (v[1] & v[2]));
            System.arraycopy(v, 0, v, 1, 7);
            v[4] += first;
            v[0] = first + second;
        }
        for (int i = 0; i < state.length; i++) {
            state[i] += v[i];
        }
    }

    private static int mixed(int word, int one, int other) {
        return Integer.rotateRight(word, one) ^ Integer.rotateRight(word, other);
    }
}
