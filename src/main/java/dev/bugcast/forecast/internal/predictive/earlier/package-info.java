/** Lets a team's earlier releases lead a forecast, as far as they are alike. They are lined up on their ship days. */
@NullMarked
package dev.bugcast.forecast.internal.predictive.earlier;

import org.jspecify.annotations.NullMarked;
