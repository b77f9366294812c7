package dev.bugcast;

import org.apache.commons.codec.digest.DigestUtils;

/** Short, stable names for long texts. They tell texts apart and protect nothing. */
public final class Digest {
    private static final int HEX_DIGITS = 10;

    private Digest() {}

    public static String of(String text) {
        return DigestUtils.sha256Hex(text).substring(0, HEX_DIGITS);
    }
}
