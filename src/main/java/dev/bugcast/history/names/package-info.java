/** What the words in a tracker mean: its types, statuses, labels, severities and version names, in any language. */
@NullMarked
package dev.bugcast.history.names;

import org.jspecify.annotations.NullMarked;
