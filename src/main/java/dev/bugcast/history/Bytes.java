package dev.bugcast.history;

import java.time.Instant;
import java.util.Arrays;

/** Numbers in as few bytes as they need: seven bits to a byte, with the sign in the lowest. */
final class Bytes {
    private static final int MORE = 0x80;
    private static final int BITS = 7;
    private static final int NANOS_PER_MILLI = 1_000_000;

    private Bytes() {}

    static final class Writer {
        private byte[] out = new byte[128];
        private int size;

        Writer number(long value) {
            long rest = (value << 1) ^ (value >> (Long.SIZE - 1));
            for (; (rest & -MORE) != 0; rest >>>= BITS) {
                put((int) rest | MORE);
            }
            put((int) rest);
            return this;
        }

        /** Each character is written as its offset from @, so that ASCII takes one byte a character. */
        Writer text(String text) {
            number(text.length());
            for (int i = 0; i < text.length(); i++) {
                number(text.charAt(i) - '@');
            }
            return this;
        }

        /** Whole milliseconds, which nearly all are, go as a small negative number. */
        Writer moment(Instant moment, Instant near) {
            int nanos = moment.getNano();
            return number(moment.getEpochSecond() - near.getEpochSecond())
                    .number(nanos % NANOS_PER_MILLI == 0 ? -nanos / NANOS_PER_MILLI : nanos);
        }

        byte[] bytes() {
            return Arrays.copyOf(out, size);
        }

        private void put(int part) {
            out = size < out.length ? out : Arrays.copyOf(out, 2 * size);
            out[size++] = (byte) part;
        }
    }

    static final class Reader {
        private final byte[] bytes;
        private int next;

        Reader(byte[] bytes) {
            this.bytes = bytes;
        }

        long number() {
            long value = 0;
            for (int shift = 0; ; shift += BITS) {
                int part = bytes[next++];
                value |= (long) (part & (MORE - 1)) << shift;
                if (part >= 0) {
                    return (value >>> 1) ^ -(value & 1);
                }
            }
        }

        int whole() {
            return (int) number();
        }

        String text() {
            char[] letters = new char[whole()];
            for (int i = 0; i < letters.length; i++) {
                letters[i] = (char) (whole() + '@');
            }
            return new String(letters);
        }

        Instant moment(Instant near) {
            long seconds = near.getEpochSecond() + number();
            long fraction = number();
            return Instant.ofEpochSecond(seconds, fraction < 0 ? -fraction * NANOS_PER_MILLI : fraction);
        }
    }
}
