package dev.bugcast.tracker;

/** A part of a text, from {@code start} up to but not including {@code end}. */
public record Span(int start, int end) {
    public boolean contains(int index) {
        return start <= index && index < end;
    }

    String of(String text) {
        return text.substring(start, end);
    }

    /** Without the white space at either end. */
    Span stripped(String text) {
        String part = of(text);
        int from = end - part.stripLeading().length();
        return new Span(from, from + part.strip().length());
    }
}
