package dev.bugcast.history;

import java.time.LocalDate;

/** A record in the sense of the Time-Pause rule: this person did something on this day. */
public record WorkDay(String personId, LocalDate day) {}
