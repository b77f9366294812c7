package dev.bugcast;

import org.apache.commons.codec.digest.DigestUtils;

/** Short, stable hashes for telling texts apart. They are too short for security. */
public final class Digest {
    private static final int HEX_DIGITS = 10;

    private Digest() {}

    public static String of(String text) {
        return DigestUtils.sha256Hex(text).substring(0, HEX_DIGITS);
    }
}
