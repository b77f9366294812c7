package dev.bugcast;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .importUrl(Json.class.getProtectionDomain().getCodeSource().getLocation());
    private static final String[] CORE = packages("history effort model fit forecast");

    private static String[] packages(String names) {
        return Stream.of(names.split(" "))
                .map(name -> "dev.bugcast." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.bugcast.(*)..").should().beFreeOfCycles().check(MAIN);
    }

    @ParameterizedTest
    @CsvSource({
        "history, effort model fit forecast files config store tracker report publish nightly",
        "effort, model fit forecast files config store tracker report publish nightly",
        "model fit, forecast files config store tracker report publish nightly",
        "forecast files, config store tracker report publish nightly",
        "store report, tracker publish notify nightly",
        "publish, notify nightly",
        "tracker jira redmine github, forecast report connect publish nightly",
        "history effort model fit forecast files config store tracker jira redmine github connect report publish notify nightly, sandbox cli",
        "nightly.internal.run, nightly.internal.schedule nightly.internal.pages nightly.internal.doctor",
        "nightly.internal.schedule, nightly.internal.pages nightly.internal.doctor",
        "cli.internal.shared, cli.internal.commands",
        "forecast.internal.days, forecast.internal.predictive forecast.internal.rules forecast.internal.backtest",
        "forecast.internal.predictive, forecast.internal.rules forecast.internal.backtest",
        "forecast.internal.days forecast.internal.predictive forecast.internal.rules, forecast.internal.ship forecast.internal.backtest"
    })
    void dataFlowsOneWay(String upstream, String downstream) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(upstream))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(downstream))
                .check(MAIN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jira", "redmine", "github"})
    void onlyThePlaceThatBuildsATrackerKnowsOfIt(String tracker) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(tracker + " connect"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(tracker))
                .check(MAIN);
    }

    @Test
    void theCoreDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io", "java.nio..", "java.net..", "java.sql", "org.slf4j")
                .check(MAIN);
    }

    /** The JVM may compute these differently on each processor. FastMath is plain Java, and the same everywhere. */
    @Test
    void theCoreGivesTheSameResultOnEveryMachine() {
        Set<String> inexact = Set.of("exp", "expm1", "log", "log1p", "log10", "pow", "random");
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "is inexact",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class) && inexact.contains(call.getName())))
                .check(MAIN);
    }

    @Test
    void timeComesFromTheInjectedClock() {
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "reads the system clock",
                        call -> Set.of("now", "currentTimeMillis").contains(call.getName())
                                && call.getTargetOwner().getPackageName().startsWith("java.")
                                && call.getTarget().getRawParameterTypes().isEmpty()))
                .check(MAIN);
    }
}
