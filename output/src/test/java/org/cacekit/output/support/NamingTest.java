package org.cacekit.output.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Labels;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.spec.Specification;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamingTest {
    private static final Naming NAMING = new Naming(new Provenance(
            "0",
            "trial",
            null,
            Specification.builder().outcome("y").treatment("t").receipt("r").build(),
            List.of(),
            new Labels(Map.of("age", "Age", "site", "Place", "a:b", "Odd"), Map.of())));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age            | Age
            age2           | age2
            x:z            | x:z
            a:b            | Odd
            age (missing)  | Age (missing)
            age:site=north | Age × Place = north
            factor(site)   | Place (categories)
            log(age)       | log(Age)
            """)
    void termsTakeTheLabelsOfTheirColumns(String term, String shown) {
        assertThat(NAMING.term(term)).isEqualTo(shown);
    }
}
