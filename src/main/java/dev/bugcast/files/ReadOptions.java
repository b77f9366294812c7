package dev.bugcast.files;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file cannot always say of itself.
 *
 * @param dateOrder null to settle it from the file
 * @param encoding null to detect it
 */
public record ReadOptions(
        ZoneId zone,
        @Nullable DateOrder dateOrder,
        @Nullable Charset encoding,
        List<String> bugTypes,
        String severityColumn) {
    /** How to read a date such as 01/02/2025. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST
    }
}
