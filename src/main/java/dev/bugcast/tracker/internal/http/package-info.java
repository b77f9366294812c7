/** One HTTP transport for every tracker and hook, with its retries, limits, proxy and certificates. Not for users. */
@NullMarked
package dev.bugcast.tracker.internal.http;

import org.jspecify.annotations.NullMarked;
