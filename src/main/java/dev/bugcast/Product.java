package dev.bugcast;

import static java.util.Objects.requireNonNullElse;

/** Facts about Bugcast itself. */
public final class Product {
    /** From the jar's manifest. */
    public static final String VERSION =
            requireNonNullElse(Product.class.getPackage().getImplementationVersion(), "(not packaged)");

    private Product() {}
}
