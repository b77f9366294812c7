/** What the store knows of names that change. Not for users. */
@NullMarked
package dev.bugcast.store.internal;

import org.jspecify.annotations.NullMarked;
