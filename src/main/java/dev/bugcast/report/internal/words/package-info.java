/** A forecast in plain sentences: the verdict, its reason, the advice and the figures. Not for users. */
@NullMarked
package dev.bugcast.report.internal.words;

import org.jspecify.annotations.NullMarked;
