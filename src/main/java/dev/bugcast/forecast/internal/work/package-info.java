/** When planned work will be done: the team's pace, and the work that is added to a version as it goes. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.work;

import org.jspecify.annotations.NullMarked;
