package dev.bugcast.report.internal.charts;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A picture's 256 commonest shades. A shade is the colours that agree in the top five bits of each channel, and is shown as the
 * one with the longest run of pixels. So flat areas keep their exact colour, and only the softened edges change a little.
 */
final class Palette {
    private static final int SIZE = 256;
    private static final int SHADES = 1 << 15;

    /** Of each pixel's colour in the palette. */
    final byte[] indexes;

    private final int[] colours;

    Palette(int[] pixels) {
        int[] area = new int[SHADES];
        int[] longest = new int[SHADES];
        int[] shown = new int[SHADES];
        for (int from = 0, run; from < pixels.length; from += run) {
            run = run(pixels, from);
            int shade = shade(pixels[from]);
            area[shade] += run;
            if (run > longest[shade]) {
                longest[shade] = run;
                shown[shade] = pixels[from];
            }
        }
        List<Integer> used = IntStream.range(0, SHADES)
                .filter(shade -> area[shade] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(shade -> -area[shade]))
                .toList();
        colours = used.stream().limit(SIZE).mapToInt(shade -> shown[shade]).toArray();
        byte[] index = new byte[SHADES];
        for (int rank = 0; rank < used.size(); rank++) {
            index[used.get(rank)] = (byte) (rank < SIZE ? rank : nearest(shown[used.get(rank)]));
        }
        indexes = new byte[pixels.length];
        for (int from = 0, run; from < pixels.length; from += run) {
            run = run(pixels, from);
            Arrays.fill(indexes, from, from + run, index[shade(pixels[from])]);
        }
    }

    /** Three bytes for each colour. */
    byte[] rgb() {
        ByteBuffer bytes = ByteBuffer.allocate(3 * colours.length);
        Arrays.stream(colours)
                .forEach(colour -> bytes.put((byte) (colour >> 16)).putShort((short) colour));
        return bytes.array();
    }

    /** How many equal pixels start here. Comparing the array with itself, one further on, takes many at a time. */
    private static int run(int[] pixels, int from) {
        int same = Arrays.mismatch(pixels, from, pixels.length - 1, pixels, from + 1, pixels.length);
        return same < 0 ? pixels.length - from : same + 1;
    }

    private static int shade(int rgb) {
        return (rgb >> 9 & 0x7C00) | (rgb >> 6 & 0x3E0) | (rgb >> 3 & 0x1F);
    }

    private int nearest(int rgb) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < colours.length; i++) {
            int distance = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                distance += Math.abs((rgb >> shift & 0xFF) - (colours[i] >> shift & 0xFF));
            }
            if (distance < least) {
                least = distance;
                best = i;
            }
        }
        return best;
    }
}
