/** What a tracker's triage means, for every tracker and file: how severe a bug is, how its fields stood on a past day, which
 * versions are releases and in what order, and which open bugs hold a release. */
@NullMarked
package dev.bugcast.history.internal.triage;

import org.jspecify.annotations.NullMarked;
