package org.cacekit.verification.support;

import static org.cacekit.verification.simulation.DesignParameter.CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.RECEIPT_RATE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.RECEIPT_RATE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.STRENGTH_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.STRENGTH_TREATMENT;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.verification.simulation.Scenario;

/**
 * Four rows of one of the paper's tables, and the design that their heading gives.
 *
 * @param table the table's number
 * @param clusters the number of clusters
 * @param rateTreatment the receipt rate if treated
 * @param printedRateControl the receipt rate of controls, as printed
 * @param strengthTreatment the covariates' strength if treated
 * @param strengthControl their strength for controls
 * @param covariates whether the outcome model has covariates
 * @param figures each estimator's figures, in the order of {@link PaperTables.Figure}
 */
public record Panel(
        String table,
        int clusters,
        double rateTreatment,
        double printedRateControl,
        double strengthTreatment,
        double strengthControl,
        boolean covariates,
        Map<String, List<Double>> figures) {

    /** Returns the panels in the paper's order. */
    public static List<Panel> all() {
        try (InputStream in = Objects.requireNonNull(Panel.class.getResourceAsStream("paper-tables.txt"))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
            // The first paragraph is the credit.
            return Arrays.stream(text.split("\n\n", -1))
                    .skip(1)
                    .map(Panel::parse)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The last two panels of table D.2 are headed .60, but their true effects are those of .50. */
    public double rateControl() {
        return printedRateControl == 0.6 ? 0.5 : printedRateControl;
    }

    /** Returns the design. */
    public Scenario scenario() {
        return Scenario.builder()
                .set(CLUSTERS, clusters)
                .set(RECEIPT_RATE_TREATMENT, rateTreatment)
                .set(RECEIPT_RATE_CONTROL, rateControl())
                .set(STRENGTH_TREATMENT, strengthTreatment)
                .set(STRENGTH_CONTROL, strengthControl)
                .build();
    }

    private static Panel parse(String paragraph) {
        List<List<String>> lines =
                paragraph.lines().map(line -> List.of(line.split(" +", -1))).toList();
        Map<String, List<Double>> figures = new LinkedHashMap<>();
        for (List<String> row : lines.subList(1, lines.size())) {
            figures.put(row.get(0), row.stream().skip(1).map(Double::valueOf).toList());
        }
        List<String> head = lines.get(0);
        return new Panel(
                head.get(0),
                Integer.parseInt(head.get(1)),
                Double.parseDouble(head.get(2)),
                Double.parseDouble(head.get(3)),
                Double.parseDouble(head.get(4)),
                Double.parseDouble(head.get(5)),
                Boolean.parseBoolean(head.get(6)),
                figures);
    }
}
