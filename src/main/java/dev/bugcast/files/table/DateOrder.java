package dev.bugcast.files.table;

/** How to read a date such as 01/02/2025. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
}
