package dev.bugcast.forecast.predict;

/**
 * The features of a release that the learned weights apply to. Ratios are on a log scale, and most signals are 0 where
 * nothing is known.
 */
public enum Signal {
    /** Always 1. */
    BASE,
    /** Near 1 for an in-house team, whose people file all the bugs, and near 0 for a public project. */
    CLOSED_TEAM,

    /** 1 until the version ships. */
    UNSHIPPED,
    /** The last month's bugs a day. */
    LEVEL,
    /** The last week's bug rate against the last month's. */
    WEEK_TREND,
    /** Before shipping, the same for the last few days. */
    UNSHIPPED_DAYS_TREND,
    /** The last month's rate against the last four months'. */
    CLIMB,
    /** The same, before shipping. */
    UNSHIPPED_CLIMB,
    /** The mean rate since work began, against the last month's. */
    MEAN_RATE,
    /** How far the month's rate is held down by days before work began. */
    YOUTH,
    /** The working days since work began, against four months. */
    SPAN,
    /** The mean age of the bugs found, against three months. */
    AGE,
    /** Near 1 at the tenth bug, falling toward 0 with many. */
    FEW_BUGS,
    /** The same, before shipping. */
    UNSHIPPED_FEW_BUGS,
    /** How many times more the weeks' counts scatter than Poisson counts would. */
    BURSTINESS,
    /** The same for single days. It shows early where people file their bugs in batches. */
    BATCHES,

    /** The life that the papers' curves expect, against three months. */
    CURVE_LIFE,

    /** How many different people reported lately, against seven. */
    REPORTERS,
    /** The share of recent bugs that were their reporter's first, less one half. */
    NEWCOMERS,
    /** The share of recent testing records that followed the person's last within a week, less one half. */
    STEADY_TEAM,

    /** 1 on the day of shipping, halving every three weeks. */
    JUST_SHIPPED,
    /** How many versions have shipped since this one did. */
    VERSIONS_SINCE,
    /** 1 once a later patch of the same x.y line has shipped. */
    PATCHED,
    /** 1 for an unshipped patch version. */
    UNSHIPPED_PATCH,

    /** 1 for a version x.0. */
    MAJOR,
    /** 1 for a name with no x.y in it, such as a sprint or a branch. */
    UNDOTTED,
    /** 1 while no higher version has shipped. */
    NEWEST,
    /** 1 where no version is known to have shipped. */
    NO_SHIP_DATES,

    /** The share that later versions take of their recent bugs and this one's. */
    HIGHER_VERSIONS,
    /** The same share for all other releases. */
    OTHER_RELEASES,
    /** The last fortnight's rate over all releases, against the last four months'. A dip there is usually a holiday. */
    PROJECT_TREND,
    /** Near 1 when other releases got bugs during a pause that is going on. */
    PAUSE_ELSEWHERE,
    /** How long bugs kept coming in the project's other releases. */
    EARLIER_LIFETIMES,
    /** How many bugs those still had to come when they were as old as this one, against their rate then. */
    EARLIER_REST,
    /** Near 1 for a whole project with a steady stream of bugs, which new code keeps coming. */
    FLOW,
    /** For a whole project, the last month's rate against the last two years'. */
    LONG_CLIMB,
    /** For a whole project, how many times more the months' counts scatter than Poisson counts would. */
    DRIFT,

    /** How many more bugs came than the project's past outlooks expected in four weeks. */
    RECORD_LEAN,
    /** The same for this release's own recent outlooks. */
    RECORD_OWN_LEAN,
    /** How much larger that bias was over three months. */
    RECORD_LONG_LEAN,
    /** How large their misses were, against what their ranges allowed for. */
    RECORD_WIDTH,

    /** How many more bugs escaped the earlier releases than their outlooks expected. */
    ESCAPE_LEAN,
    /** Their escapes, against what this release's outlook expects. */
    EARLIER_ESCAPES,
    /** 1 with no earlier release, falling toward 0 with several. */
    NO_EARLIER,
    /** The usual size of a figure in the earlier releases, against five bugs. An extreme one tends not to last. */
    EARLIER_LEVEL,

    /** How much a figure of the earlier releases scatters, beyond the chance in a count. */
    SCATTER,
    /** 1 divided by their number. */
    FEW_EARLIER,
    /** This release's bugs so far, against theirs at the same stage. */
    TOTAL_GAP,
    /** The same for the last weeks' bugs. */
    RECENT_GAP,
    /** By how many standard deviations either gap is more than those releases differ among themselves. */
    UNLIKE,

    /** How wide the release's own forecast of that figure is. */
    OWN_WIDTH,
    /** How many times more the project's monthly fixes swing than its monthly bugs. */
    FIXING_SWINGS,
    /** 1 where releases go by dates. */
    BY_DATE
}
