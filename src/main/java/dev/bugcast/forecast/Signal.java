package dev.bugcast.forecast;

/** What the headline knows of a release. Each is 0 for an ordinary release, or where nothing is known. */
enum Signal {
    /** Always 1. */
    BASE,
    /** 1 until the version ships. */
    UNSHIPPED,
    /** The last week's bug rate against the last month's. It counts for less in a steady team. */
    WEEK_TREND,
    /** Before shipping, the same for the last few days. */
    UNSHIPPED_DAYS_TREND,
    /** Before shipping, the last month's rate against the last four months'. */
    UNSHIPPED_CLIMB,
    /** The mean age of the bugs found. */
    AGE,
    /** 1 with no recent bug, falling toward 0 with many. */
    FEW_RECENT_BUGS,
    /** How many different people reported lately. */
    REPORTERS,
    /** The share of recent bugs that were their reporter's first, less one half. Users come and go; a test team stays. */
    NEWCOMERS,
    /** The share of recent testing records that followed the person's last within a week, less one half. High means well-measured effort. */
    STEADY_TEAM,
    /** 1 on the day of shipping, halving every three weeks. */
    JUST_SHIPPED,
    /** How many versions have shipped since this one did. */
    VERSIONS_SINCE,
    /** 1 once a later patch of the same x.y line has shipped. */
    PATCHED,
    /** 1 for an unshipped patch version, x.y.z with z above 0. */
    UNSHIPPED_PATCH,
    /** The recent bug rate of releases whose median bug is later, against this one's. */
    NEWER_RELEASES,
    /** The share that higher-numbered versions take of their recent bugs and this one's. */
    HIGHER_VERSIONS,
    /** The same share for all other releases. */
    OTHER_RELEASES,
    /** The last fortnight's rate over all releases, against the last four months'. A dip there is usually a holiday. */
    PROJECT_TREND,
    /** How long bugs kept coming in the project's other releases. */
    EARLIER_LIFETIMES,
    /** Near 1 for a whole project that has had several releases: new code keeps its bugs coming. */
    ROLLING_PROJECT,
    /** The weight that the papers' curves get, from 0 to 1. It is known only once they are weighed. */
    CURVE_WEIGHT
}
