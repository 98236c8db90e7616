package org.cacekit.linalg.nd4j;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import org.cacekit.api.linalg.Backend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfTestTest {
    @ParameterizedTest
    @CsvSource({
        "addCrossProduct, products",
        "cholesky, Cholesky factors",
        "lu, LU factors",
        "singularValues, singular values"
    })
    void findsARoutineThatMisreadsOneEntry(String routine, String words) {
        Backend faulty = (Backend) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Backend.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals(routine)) {
                        double[][] misread = ((double[][]) arguments[0]).clone();
                        misread[0] = misread[0].clone();
                        misread[0][0] += 1e-6;
                        arguments[0] = misread;
                    }
                    return method.invoke(new Nd4jBackend(), arguments);
                });
        assertThatThrownBy(() -> SelfTest.run(faulty)).hasMessageContaining("wrong " + words);
    }
}
