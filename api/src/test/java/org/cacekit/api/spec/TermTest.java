package org.cacekit.api.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.cacekit.api.OptionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TermTest {
    @Test
    void readsProductsAndFactors() {
        assertThat(Term.parse(" age , factor(site):age"))
                .containsExactly(
                        Term.of("age"), new Term(List.of(new Variable("site", true), new Variable("age", false))));
        assertThat(Term.parse("none")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b", "Q1: age", "none", "factor(x)", "it`s", " padded ", "größe (cm)"})
    void anyNameSurvivesBeingWrittenAndRead(String name) {
        List<Term> terms =
                List.of(Term.of(name), new Term(List.of(new Variable(name, true), new Variable("x", false))));
        assertThat(Term.parse(Term.format(terms))).isEqualTo(terms);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,,b", "a:", "factor()", "`a"})
    void refusesMalformedLists(String text) {
        assertThatThrownBy(() -> Term.parse(text)).isInstanceOf(OptionException.class);
    }
}
