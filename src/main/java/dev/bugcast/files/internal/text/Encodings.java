package dev.bugcast.files.internal.text;

import dev.bugcast.internal.Tables;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells how a text was encoded. */
final class Encodings {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** Zero bytes among the first few show UTF-16 that was saved without a byte-order mark. */
    private static final int SNIFFED_BYTES = 200;

    private static final long GOOD_FOR_EACH_BAD = 8;
    private static final int SEARCHED_BYTES = 1 << 16;
    private static final int BLOCK_BYTES = 1 << 16;
    private static final int SAMPLED_BYTES = 8 << 20;
    /** With fewer bytes outside ASCII, letter frequencies confuse one code page with another. */
    private static final int ENOUGH_BYTES = 120;

    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);

    /** Western text has its accents one or two at a time, and never these bytes, with which Japanese letters start. */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("([\\xA1-\\xFF])(?!\\1)[\\xA1-\\xFF]{2,}|[\\x81-\\x83\\x88\\x8D\\x8F\\x90\\x9D]");

    private Encodings() {}

    /** Empty for a text that is plainly not Western, and too short to say what else. */
    static Optional<Charset> detect(Source source) {
        byte[] bytes = sample(source);
        return unicode(bytes).or(() -> byWords(bytes)).or(() -> byLetters(bytes));
    }

    /** The start of a file and, wherever they stand, its blocks of lines that are not plain ASCII. Only those can tell code pages apart. */
    private static byte[] sample(Source source) {
        ByteArrayOutputStream sample = new ByteArrayOutputStream();
        for (long from = 0; from < source.size && sample.size() < SAMPLED_BYTES; ) {
            byte[] block = source.read(from, BLOCK_BYTES);
            int lastLine = ArrayUtils.lastIndexOf(block, (byte) '\n') + 1;
            int end = from + block.length == source.size || lastLine == 0 ? block.length : lastLine;
            if (from == 0 || !isAscii(block, end)) {
                sample.write(block, 0, end);
            }
            from += end;
        }
        return sample.toByteArray();
    }

    private static boolean isAscii(byte[] bytes, int end) {
        int all = 0;
        for (int i = 0; i < end; i++) {
            all |= bytes[i];
        }
        return all >= 0;
    }

    private static Optional<Charset> unicode(byte[] bytes) {
        for (ByteOrderMark mark : MARKS) {
            if (bytes.length >= mark.length()
                    && Arrays.equals(bytes, 0, mark.length(), mark.getBytes(), 0, mark.length())) {
                return Optional.of(Charset.forName(mark.getCharsetName()));
            }
        }
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > sniffed / 3) {
            return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return Optional.of(StandardCharsets.UTF_8);
        } catch (CharacterCodingException notUnicode) {
            // A stray byte, as from a text that was cut in the middle of a letter, does not undo many good ones.
            String text = new String(bytes, StandardCharsets.UTF_8);
            long letters = text.chars().filter(letter -> letter > 0x7F).count();
            return letters > GOOD_FOR_EACH_BAD * StringUtils.countMatches(text, '\uFFFD')
                    ? Optional.of(StandardCharsets.UTF_8)
                    : Optional.empty();
        }
    }

    private static Optional<Charset> byWords(byte[] bytes) {
        int first = IntStream.range(0, bytes.length)
                .filter(i -> bytes[i] < 0)
                .findFirst()
                .orElse(0);
        int line = ArrayUtils.lastIndexOf(bytes, (byte) '\n', first) + 1;
        int length = Math.min(bytes.length - line, SEARCHED_BYTES);
        return Tables.WORDS.under("proof.").entrySet().stream()
                .flatMap(proof -> Stream.of(proof.getKey().split(" "))
                        .filter(Charset::isSupported)
                        .map(Charset::forName)
                        .filter(charset ->
                                proof.getValue().stream().anyMatch(new String(bytes, line, length, charset)::contains)))
                .findFirst();
    }

    private static Optional<Charset> byLetters(byte[] bytes) {
        String raw = new String(bytes, StandardCharsets.ISO_8859_1);
        long outsideAscii = raw.chars().filter(letter -> letter > 0x7F).count();
        long odd = NOT_WESTERN
                .matcher(raw)
                .results()
                .mapToLong(run -> run.end() - run.start())
                .sum();
        if (odd * 4 < outsideAscii) {
            return Optional.of(WESTERN);
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        return Optional.ofNullable(detector.getDetectedCharset())
                .filter(name -> outsideAscii >= ENOUGH_BYTES)
                .map(Tables.WORDS.under("detected.")::get)
                .map(names -> names.get(0))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> new String(bytes, charset).indexOf('\uFFFD') < 0);
    }
}
