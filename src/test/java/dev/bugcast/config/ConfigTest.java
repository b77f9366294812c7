package dev.bugcast.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.Secret;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.report.OutputFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quartz.CronExpression;
import org.yaml.snakeyaml.Yaml;

class ConfigTest {
    private static final String JIRA = "jira: {url: 'http://127.0.0.1', token: '${TOKEN}'}\n";
    private static final JsonSchema SCHEMA =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(FirstConfig.schema());

    @TempDir
    Path folder;

    private Config read(String yaml) {
        OutputFile.write(folder.resolve("c.yaml"), yaml);
        return Config.read(folder.resolve("c.yaml"), Map.of("TOKEN", "hunter2\n", "JIRA_TOKEN", "hunter2"));
    }

    private static boolean fitsTheSchema(String yaml) {
        return SCHEMA.validate(Json.object(new Yaml().<Map<String, Object>>load(yaml)))
                .isEmpty();
    }

    @Test
    void eachSourceWinsOverTheOneBeforeAndNamesStayText() {
        Config config = read(JIRA + "defaults: {timePause: 3, severities: Blocker, hoursPerDay: 6}\nprojects:\n"
                + "\t- {key: NO, releases: [2.10, “3.0”], timePause: auto}");

        Settings settings = config.project("no").settings().withProperty(Rig.json("{'severities':[]}"));

        assertThat(settings.releases()).containsExactly("2.10", "3.0");
        assertThat(List.of(settings.timePause(), settings.severities(), settings.hoursPerDay()))
                .containsExactly(TimePause.AUTO, List.of(), 6.0);
        assertThat(config.store().value()).isEqualTo("jdbc:sqlite:" + folder.resolve("bugcast.db"));
        assertThat(((JiraConfig) config.tracker()).login())
                .isEqualTo(new JiraConfig.Token(null, new Secret("hunter2")));
        assertThat(config + " " + ((JiraConfig) config.tracker()).login()).doesNotContain("hunter2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "defaults: {timePauze: 3}|line 2: defaults.timePauze is not a setting. Did you mean \"timePause\"?",
                "defaults: {timePause: 0}|at least 1 day",
                "defaults: {releaseWhen: {foundShare: 90}}|a share between 0 and 1",
                "defaults: {releaseWhen: {foundShare: .9, remainingAtMost: 1}}|exactly one",
                "defaults: {releaseWhen: {fieldRate: 1e-6}}|testToFieldRatio",
                "defaults: {models: [weibul]}|Did you mean \"weibull\"?",
                "defaults: {jql: 'a = 1) OR (b = 2'}|brackets",
                "defaults: {issue: {a: X-1, b: X-1}}|a second time",
                "timePause: 3|belongs under defaults",
                "defaults: {ignoreUsers: [*bot]}|needs quotes",
                "timeZone: Europe/Pariss|Did you mean \"Europe/Paris\"?",
                "schedule: every night|is no cron schedule",
                "store: '${UNSET}'|environment variable UNSET",
                "store: jdbc:mysql://x|jdbc:postgresql",
                "projects: [B]|projects is set twice",
                "http: {token: \"hunter2}|not valid YAML",
                "http: [[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]|Nesting Depth"
            })
    void aMistakeIsNamedWithItsPlaceAndWithoutSecrets(String line, String message) {
        assertThatThrownBy(() -> read(JIRA + line + "\nprojects: [A]"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("c.yaml", message)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "30 2 * * *|0 30 2 * * ?",
                "0 2 * * 1-5|0 0 2 ? * MON,TUE,WED,THU,FRI",
                "0 2 * * 01|0 0 2 ? * MON",
                "0 2 * * 0-7,3|0 0 2 * * ?",
                "0 2 * * SUN-THU|0 0 2 ? * SUN,MON,TUE,WED,THU",
                "0 2 * * FRI-MON|0 0 2 ? * SUN,MON,FRI,SAT",
                "0 2 * * monday|0 0 2 ? * MON",
                "0 0-7 * * 0-7/2|0 0 0-7 ? * SUN,TUE,THU,SAT",
                "0 22-2 L * ?|0 0 22-2 L * ?",
                "0 2 * * 5L|0 0 2 ? * FRIL",
                "0 0 2 ? * FRI#2|0 0 2 ? * FRI#2",
                "0 2 * * 5-7|0 0 2 ? * SUN,FRI,SAT",
                "0 2 * * mon-fri/2|0 0 2 ? * MON,WED,FRI",
                "0 2 1 JAN-DEC/3 *|0 0 2 1 JAN,APR,JUL,OCT ?",
                "0 0 2 1 FEB-DEC/5 ?|0 0 2 1 FEB,JUL,DEC ?",
                "*/5 * * * 0,6|0 */5 * ? * SUN,SAT",
                "0 0 1 * *|0 0 0 1 * ?",
                "0 0 2 * * ?|0 0 2 * * ?"
            })
    void aScheduleKeepsItsMeaning(String given, String quartz) throws ParseException {
        assertThat(firstRuns(Cron.toQuartz(given))).isEqualTo(firstRuns(quartz));
    }

    private static List<Date> firstRuns(String quartz) throws ParseException {
        CronExpression schedule = new CronExpression(quartz);
        return Stream.iterate(Date.from(Instant.EPOCH), schedule::getNextValidTimeAfter)
                .limit(300)
                .toList();
    }

    @Test
    void bracketsAndOrderInsideQuotesAreText() {
        assertThat(Filter.parse("summary ~ \"a) order by \\\" (\" Order  By key", true)
                        .jql())
                .isEqualTo("summary ~ \"a) order by \\\" (\"");
        assertThatThrownBy(() -> Filter.parse("a = \\\"x) OR (b = y\\\"", true)).hasMessageContaining("brackets");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "timePause=14|{'timePause':14}",
                "severities=Blocker, Critical|{'severities':['Blocker','Critical']}",
                "releases=[2.10, 'a, b']|{'releases':['2.10','a, b']}",
                "releaseWhen=remainingAtMost:5|{'releaseWhen':{'remainingAtMost':5}}",
                "releaseWhen.foundShare=0.8|{'releaseWhen':{'foundShare':0.8}}",
                "keepRejected=yes|{'keepRejected':true}",
                "issue=2.4=SHOP-1|{'issue':{'2.4':'SHOP-1'}}",
                "jql=a = b|{'jql':'a = b'}"
            })
    void anAssignmentIsStoredWithItsRightType(String assignment, String property) {
        assertThat(SettingsJson.edit(Json.object(), List.of(assignment), TrackerKind.JIRA))
                .isEqualTo(Rig.json(property));
    }

    @Test
    void theSampleAndTheFirstConfigAreValidBothToBugcastAndToTheSchema() throws IOException {
        String first = FirstConfig.text(
                URI.create("http://127.0.0.1"),
                "a\"b",
                "JIRA_TOKEN",
                ZoneOffset.UTC,
                new ReleaseRule.FieldRate(1e-6, 50),
                List.of("A", "B"));

        for (String yaml : List.of(first, Files.readString(Path.of("config/bugcast.sample.yaml")))) {
            assertThat(read(yaml).projects()).hasSize(2);
            assertThat(fitsTheSchema(yaml)).isTrue();
        }
        assertThat(fitsTheSchema(first.replace("timePause", "timePauze"))).isFalse();
    }

    @Test
    void theSchemaAndTheManualKnowEveryName() throws IOException {
        JsonNode schema = Json.parse(FirstConfig.schema());
        Function<String, List<String>> names = at -> schema.at(at + "/properties")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !name.equals("key"))
                .toList();
        String manual = Files.readString(Path.of("docs/settings.md"));

        assertThat(names.apply("")).containsExactlyInAnyOrderElementsOf(ConfigReader.KEYS);
        assertThat(names.apply("/properties/jira"))
                .containsExactlyInAnyOrderElementsOf(ConfigReader.JIRA_KEYS)
                .allMatch(name -> manual.contains("`jira." + name));
        assertThat(names.apply("/definitions/settings"))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(Settings.NAMES.stream(), Stream.of("notify", "testRuns"))
                                .toList())
                .allMatch(name -> manual.contains("`" + name + "`"));
    }

    @Test
    void namesWithoutBracketsAreAListAndATildeIsTheHomeFolder() {
        Config config = read(JIRA
                + "store: ~/b.db\ndefaults:\n  severities: Blocker, Critical\n  issueTypes: Bug,Defect\nprojects: [A]");

        assertThat(config.project("A").settings().severities()).containsExactly("Blocker", "Critical");
        assertThat(config.project("A").settings().issueTypes()).containsExactly("Bug", "Defect");
        assertThat(config.store().value())
                .endsWith(Path.of(System.getProperty("user.home"), "b.db").toString());
    }
}
