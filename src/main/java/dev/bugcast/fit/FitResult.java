package dev.bugcast.fit;

/** What came of asking for one model on one series. */
public sealed interface FitResult permits Fit, FitResult.NotApplicable {
    String id();

    /** The model or the method does not suit the data. */
    record NotApplicable(String id, Method method, String reason) implements FitResult {}
}
