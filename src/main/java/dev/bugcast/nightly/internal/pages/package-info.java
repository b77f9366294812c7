/** The service's status pages. Not for users. */
@NullMarked
package dev.bugcast.nightly.internal.pages;

import org.jspecify.annotations.NullMarked;
