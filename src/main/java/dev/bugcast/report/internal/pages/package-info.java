/** What the report's top part and the portfolio show. Not for users. */
@NullMarked
package dev.bugcast.report.internal.pages;

import org.jspecify.annotations.NullMarked;
