package org.example.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.result.Results;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
    /** Without covariates, CACE-T is the treated recipients' mean less the controls' mean. */
    private static final double EFFECT = (61 + 58 + 66 + 59) / 4.0 - (50 + 55 + 47 + 53 + 48 + 53) / 6.0;

    @Test
    void aloneAndInjected() {
        assertThat(Embedding.alone().estimate()).isCloseTo(EFFECT, within(1e-10));
        assertThat(Embedding.injected().analysis().get("cace-t")).isEqualTo(Embedding.alone());
    }

    @Test
    void oneModuleSwapsTheBackend() {
        Cacekit cacekit = Cacekit.create(new Nd4jModule());
        Results results = cacekit.estimate(Embedding.TABLE, Embedding.SPECIFICATION);
        assertThat(results.provenance().specification().settings().backend()).contains("nd4j");
        assertThat(results.analysis().get("cace-t").estimate()).isCloseTo(EFFECT, within(1e-10));
    }

    @Test
    void aListenerHearsOfProgress() {
        List<String> heard = new ArrayList<>();
        Embedding.bootstrapped(Cacekit.create(new EjmlModule()), (task, done, total) -> heard.add(task + " " + done));
        assertThat(heard).contains("bootstrap 1", "bootstrap 199");
    }
}
