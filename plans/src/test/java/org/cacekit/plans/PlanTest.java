package org.cacekit.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.result.Results;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTest {
    private final Cacekit cacekit = Cacekit.create(new EjmlModule());

    @TempDir
    Path folder;

    /** The means of y are 6 and 2, and those of z are 2 and 3. */
    private Path plan(String lastLines) throws IOException {
        Files.writeString(folder.resolve("trial.csv"), "t,y,z\n1,4,1\n1,6,2\n1,8,3\n0,1,2\n0,2,2\n0,3,5\n");
        return Files.writeString(folder.resolve("plan.toml"), """
                \ufeffdata = "trial.csv"
                treatment = "t"
                [[table]]
                title = "Both"
                output = "both.md"
                [[table.analysis]]
                label = "First"
                outcome = "y"
                [[table.analysis]]
                label = "Second"
                outcome = "z"
                """ + lastLines);
    }

    @Test
    void runsAndWritesOnlyWhenAsked() throws IOException {
        Path file = plan("");
        Plan plan = Plan.read(file);
        List<TableResults> tables = plan.run(cacekit);
        assertThat(folder.resolve("both.md")).doesNotExist();
        tables.forEach(TableResults::write);
        assertThat(folder.resolve("both.md")).content().contains("Second", plan.sha256());

        TableResults table = tables.get(0);
        List<Results> results = table.results();
        assertThat(table.title()).isEqualTo("Both");
        assertThat(results).extracting(each -> each.analysis().label()).containsExactly("First", "Second");
        assertThat(results.get(0).analysis().get("itt").estimate()).isCloseTo(4, within(1e-12));
        assertThat(results.get(1).analysis().get("itt").estimate()).isCloseTo(-1, within(1e-12));
        assertThat(table.text()).contains("-1.00");
        table.write(folder.resolve("other.json"));
        assertThat(folder.resolve("other.json"))
                .hasContent(plan.run(cacekit).get(0).json());
        assertThat(plan.report(cacekit)).contains("<html", "Second", plan.sha256());
    }

    @Test
    void aMistakeInTheLastAnalysisIsFoundBeforeTheFirstIsFitted() throws IOException {
        Plan plan = Plan.read(plan("covariates = 'x'"));
        Progress mustNotStart = (task, done, total) -> {
            throw new AssertionError(task);
        };
        assertThatThrownBy(() -> plan.run(cacekit, mustNotStart))
                .isInstanceOf(OptionException.class)
                .hasMessageStartingWith("plan.toml, line 12, key 'covariates'");
        assertThatThrownBy(() -> Plan.read(plan("seed = 'one'"))).hasMessageContaining("line 12, key 'seed'");
    }

    @Test
    void theDataAreReadOnce() throws IOException {
        Plan plan = Plan.read(plan(""));
        Progress deleting =
                (task, done, total) -> folder.resolve("trial.csv").toFile().delete();
        assertThat(plan.run(cacekit, deleting)
                        .get(0)
                        .results()
                        .get(1)
                        .analysis()
                        .estimates())
                .isNotEmpty();
        assertThat(folder.resolve("trial.csv")).doesNotExist();
    }

    @Test
    void aPlugInThatIsNotInstalledIsRefused() throws IOException {
        Plan plan = Plan.read(plan("plugin = 'mine.jar'"));
        assertThatThrownBy(() -> plan.run(cacekit)).hasMessageContainingAll("key 'plugin'", "Cacekit.create");
    }
}
