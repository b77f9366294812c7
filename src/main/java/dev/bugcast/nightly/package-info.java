/** The job that syncs, forecasts and publishes, the doctor that checks it, and the service that runs it on a schedule. */
@NullMarked
package dev.bugcast.nightly;

import org.jspecify.annotations.NullMarked;
