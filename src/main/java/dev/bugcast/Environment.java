package dev.bugcast;

import java.time.Clock;
import java.util.random.RandomGenerator;

/** What the program takes from the outside world, so that tests and the demo can bring their own. */
public record Environment(Clock clock, Sleeper sleeper, RandomGenerator random, Progress progress) {}
