package dev.bugcast;

/** A token or password. It shows as stars wherever it is printed by accident. */
public record Secret(String value) {
    @Override
    public String toString() {
        return "***";
    }
}
