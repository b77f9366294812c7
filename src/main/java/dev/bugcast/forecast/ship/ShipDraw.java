package dev.bugcast.forecast.ship;

import dev.bugcast.forecast.predict.CountDraw;
import dev.bugcast.forecast.predict.Draw;
import java.util.List;

/**
 * The further random draws of one future that only shipping needs.
 *
 * @param fixing which of {@link #FIXING_LEVELS} equally likely paces of fixing holds
 * @param field a standard normal number: how the bug rate changes on shipping
 * @param share another: how large a part of the bugs some severities or a component take
 */
record ShipDraw(int fixing, double field, double share, CountDraw survivors, CountDraw escapes, CountDraw arrivals) {
    static final int FIXING_LEVELS = 16;
    /** In step with {@link Draw#ALL}. */
    static final List<ShipDraw> ALL = Draw.furtherPoints(7).stream()
            .map(point -> new ShipDraw(
                    (int) (point[0] * FIXING_LEVELS),
                    Draw.normal(point[1]),
                    Draw.normal(point[5]),
                    CountDraw.of(0.5, point[2]),
                    CountDraw.of(point[4], point[3]),
                    CountDraw.of(0.5, point[6])))
            .toList();
}
