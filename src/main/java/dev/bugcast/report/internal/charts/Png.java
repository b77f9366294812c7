package dev.bugcast.report.internal.charts;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a chart as a PNG of 256 colours. A chart is nearly all flat areas, so this looks the same as one in full colour, in a
 * small part of the time that ImageIO takes. The format is at https://www.w3.org/TR/png-3/.
 */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    /** Eight bits a pixel, from a palette; the standard compression and filters; no interlacing. */
    private static final byte[] INDEXED = {8, 3, 0, 0, 0};

    private Png() {}

    /** The pixels are RGB, row after row. */
    static byte[] of(int[] pixels, int width) throws IOException {
        int height = pixels.length / width;
        Palette palette = new Palette(pixels);
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(rows, deflater)) {
            // The first byte stays zero, which says that the row has no filter.
            byte[] row = new byte[1 + width];
            for (int y = 0; y < height; y++) {
                System.arraycopy(palette.indexes, y * width, row, 1, width);
                out.write(row);
            }
        } finally {
            deflater.end();
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.write(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES + INDEXED.length);
        png.write(chunk("IHDR", header.putInt(width).putInt(height).put(INDEXED).array()));
        png.write(chunk("PLTE", palette.rgb()));
        png.write(chunk("IDAT", rows.toByteArray()));
        png.write(chunk("IEND", new byte[0]));
        return png.toByteArray();
    }

    private static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 3 * Integer.BYTES);
        chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, type.length() + data.length);
        return chunk.putInt((int) checksum.getValue()).array();
    }
}
