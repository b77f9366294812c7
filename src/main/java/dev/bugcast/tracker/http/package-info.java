/** One HTTP transport for every tracker and hook, with its retries, limits, proxy and certificates. */
@NullMarked
package dev.bugcast.tracker.http;

import org.jspecify.annotations.NullMarked;
