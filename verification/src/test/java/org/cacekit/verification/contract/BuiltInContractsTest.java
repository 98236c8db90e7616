package org.cacekit.verification.contract;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Regressor;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.verification.contract.internal.SampleTrial;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Everything that cacekit ships keeps its contract. */
class BuiltInContractsTest {
    private static final Cacekit CACEKIT = Cacekit.create(new EjmlModule(), new Nd4jModule());

    @TestFactory
    Stream<DynamicContainer> backends() {
        return CACEKIT.backends().stream().map(backend -> tests(backend.id(), Contract.forBackend(backend)));
    }

    @TestFactory
    Stream<DynamicContainer> estimators() {
        return CACEKIT.estimators().stream().map(estimator -> tests(estimator.id(), contract(estimator.id())));
    }

    /** Each cluster of the sample becomes a block whose effect is absorbed, with its people assigned one by one. */
    @TestFactory
    Stream<DynamicContainer> onTheAuthorsOwnTable() {
        Table.Builder table = Table.builder();
        SampleTrial.table().columns().forEach(table::add);
        Table own = table.numbers(
                        "offer",
                        IntStream.range(0, SampleTrial.table().rows())
                                .mapToDouble(i -> i % 2)
                                .toArray())
                .build();
        Specification.Builder spec = SampleTrial.specification()
                .treatment("offer")
                .cluster(null)
                .block("cluster")
                .covariates("x1");
        return Stream.of("cace-tc", "cace-t-dr")
                .map(id -> tests(id, Contract.forEstimator(CACEKIT, id, own, spec.build())));
    }

    @TestFactory
    Stream<DynamicContainer> receiptModels() {
        return CACEKIT.receiptMethods().stream()
                .map(model -> tests(model.id(), Contract.forReceiptModel(CACEKIT, model.id())));
    }

    @TestFactory
    Stream<DynamicContainer> variances() {
        return CACEKIT.variances().stream()
                .map(method -> tests(method.id(), Contract.forVariance(CACEKIT, method.id())));
    }

    @TestFactory
    Stream<DynamicContainer> solvers() {
        return CACEKIT.solvers().stream().map(solver -> tests(solver.id(), Contract.forSolver(CACEKIT, solver.id())));
    }

    /** The outcome models of the augmented effects have no block indicators, so blocks do not equal covariates there. */
    private static Contract contract(String id) {
        if (id.equals("dose-effect")) {
            return Contract.forEstimator(
                    CACEKIT,
                    id,
                    SampleTrial.table(),
                    SampleTrial.specification().dose("r").build());
        }
        Contract contract = Contract.forEstimator(CACEKIT, id);
        return id.matches("effect-..-dr") ? contract.without("blocks") : contract;
    }

    @TestFactory
    Stream<DynamicContainer> blocks() {
        List<Regressor> x = List.of(Regressor.INTERCEPT, Regressor.asIs("x", "x"));
        Regression logit = Regression.logit("logit", x, Quantity.ONE, Quantity.column("z"));
        Table counts = Textbook.counts();
        return Stream.of(
                        Regression.leastSquares("weighted", x, logit.fitted(), Quantity.column("income")),
                        Regression.generalized("exponential", x, Quantity.ONE, Quantity.column("few"), Curve.EXP),
                        new Textbook.MeanAndVariance("income"),
                        new Textbook.Ratio("few", "z", 0),
                        new Textbook.Poisson("few", List.of("x", "income")))
                .flatMap(block -> Stream.of(
                        tests(block.name(), Contract.forBlock(CACEKIT, block, counts, null)),
                        tests(block.name() + " in clusters", Contract.forBlock(CACEKIT, block, counts, "cluster"))));
    }

    private static DynamicContainer tests(String name, Contract contract) {
        return DynamicContainer.dynamicContainer(
                name,
                contract.checks().stream().map(check -> DynamicTest.dynamicTest(check, () -> contract.verify(check))));
    }
}
