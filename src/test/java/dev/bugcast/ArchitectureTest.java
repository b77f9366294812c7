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
    private static final String[] CORE = packages("history effort model fit forecast backtest");

    private static String[] packages(String names) {
        return Stream.of(names.split(" "))
                .map(name -> "dev.bugcast." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @ParameterizedTest
    @CsvSource({
        "history, effort model fit forecast files config store tracker report publish run",
        "effort, model fit forecast files config store tracker report publish run",
        "model fit, forecast files config store tracker report publish run",
        "forecast files, backtest config store tracker sync report publish run",
        "store report, tracker sync publish run",
        "tracker sync, report publish run",
        "publish, run serve",
        "history effort model fit forecast backtest files config store tracker "
                + "sync report publish run serve, sandbox cli"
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
    @ValueSource(strings = {"tracker.jira", "tracker.redmine", "tracker.github"})
    void onlyThePlaceThatBuildsATrackerKnowsOfIt(String tracker) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(tracker + " tracker.connect"))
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
