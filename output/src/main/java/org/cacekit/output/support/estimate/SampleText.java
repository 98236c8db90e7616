package org.cacekit.output.support.estimate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.data.Join;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Flow;
import org.cacekit.api.result.Missingness;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Sample;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Words;
import org.jspecify.annotations.Nullable;

/** Who was analysed, in words and small tables. */
public final class SampleText {
    static final String KNOT_RULE = "Splines are natural cubic, with knots at the extremes and terciles.";

    private static final int KNOT_DIGITS = 6;

    private SampleText() {}

    public static void addTo(Document document, Sample sample, @Nullable String arm, Provenance provenance) {
        Specification spec = provenance.specification();
        document.paragraph(summary(sample, spec)
                        + afterSpaces(joins(provenance, true))
                        + comparison(provenance, arm).map(text -> " " + text).orElse(""))
                .add(arms(sample, spec));
        Optional.of(attritionAndIcc(sample)).filter(text -> !text.isEmpty()).ifPresent(document::paragraph);
        if (!sample.missing().isEmpty()) {
            document.add(missing(sample, new Naming(provenance)));
        }
    }

    /** Says which arms are compared, where the trial may have more than two. It takes the arm of any analysis. */
    public static Optional<String> comparison(Provenance provenance, @Nullable String arm) {
        Specification spec = provenance.specification();
        Map<String, String> labels = provenance.labels().values().getOrDefault(spec.treatment(), Map.of());
        List<String> treated = spec.treatedValues().stream()
                .map(value -> labels.getOrDefault(value, value))
                .distinct()
                .toList();
        if (spec.controlValue().isEmpty() && treated.size() < 2) {
            return Optional.empty();
        }
        String controls = spec.controlValue()
                .map(value -> "the controls (" + labels.getOrDefault(value, value) + ")")
                .orElse("the controls");
        String subject = switch (treated.size()) {
            case 0 -> arm == null ? "The other arm is" : "Each arm is";
            case 1 -> "Arm " + treated.get(0) + " is";
            default -> "Arms " + Words.list(treated) + " are pooled and";
        };
        return Optional.of(subject + " compared with " + controls + ".");
    }

    public static String summary(Sample sample, Specification spec) {
        return summary(sample, spec, knots(sample));
    }

    /** Lists the knots of one spline, and for more gives their rule. */
    static String briefSummary(Sample sample, Provenance provenance) {
        return summary(sample, provenance.specification(), sample.knots().size() > 1 ? KNOT_RULE : knots(sample))
                + afterSpaces(joins(provenance, true));
    }

    /** Says how many rows of each joined file, and of the main file, had no partner. A join that lost none may go unsaid. */
    public static List<String> joins(Provenance provenance, boolean complete) {
        return provenance.joins().stream()
                .filter(join ->
                        complete || join.main().unmatched() + join.joined().unmatched() > 0)
                .map(join -> join.input() + " was joined by " + join.key()
                        + (join.main().unmatched() + join.joined().unmatched() == 0
                                ? ", and every row had a partner."
                                : ". Rows with no partner: " + unmatched(join.main(), "the main file") + ", and "
                                        + unmatched(join.joined(), join.input()) + "."))
                .toList();
    }

    private static String unmatched(Join.Side side, String file) {
        return Figures.count(side.unmatched()) + " of " + Figures.count(side.rows()) + " in " + file
                + (side.unmatched() == 0 || side.unmatchedByArm().isEmpty()
                        ? ""
                        : side.unmatchedByArm().entrySet().stream()
                                .map(arm -> "arm " + arm.getKey() + ": " + Figures.count(arm.getValue()))
                                .collect(Collectors.joining(", ", " (", ")")));
    }

    private static String afterSpaces(List<String> sentences) {
        return sentences.stream().map(sentence -> " " + sentence).collect(Collectors.joining());
    }

    /** Names what only the effects of the service need: receipt, a dose or either. */
    public static String service(Specification spec) {
        return spec.dose().isEmpty() ? "receipt" : spec.hasReceipt() ? "receipt or the dose" : "the dose";
    }

    /** Tells whether anyone lacked a covariate. */
    public static boolean hasCovariateGaps(Sample sample, Specification spec) {
        return sample.missing().stream()
                .map(Missingness::column)
                .anyMatch(column -> !spec.outcomes().contains(column)
                        && !spec.furtherOutcomes().contains(column)
                        && !spec.dose().equals(Optional.of(column))
                        && !(spec.hasReceipt() && column.equals(spec.receipt())));
    }

    /** Gives each arm's mean dose, events and censored, as far as it has them. */
    public static List<String> armFigures(Arm arm, Specification spec) {
        return Stream.of(ArmFigure.MEAN_DOSE, ArmFigure.EVENTS, ArmFigure.CENSORED)
                .flatMap(figure -> figure.text(arm, spec).map(text -> figure.title() + ": " + text).stream())
                .toList();
    }

    /** Puts a reason for leaving people out into a reader's words. */
    public static String reason(String key) {
        return switch (key) {
            case "filter false" -> "outside the chosen sample";
            case "filter missing" -> "not known to be in the chosen sample";
            default -> key;
        };
    }

    private static String summary(Sample sample, Specification spec, String knots) {
        StringBuilder text = new StringBuilder(Names.people(sample.people()));
        if (spec.cluster().isPresent()) {
            text.append(" in ")
                    .append(Figures.count(
                            sample.treatment().clusters() + sample.control().clusters()))
                    .append(" clusters");
        }
        if (sample.blocks() > 0) {
            text.append(", within ")
                    .append(Figures.count(sample.blocks()))
                    .append(sample.blocks() == 1 ? " block" : " blocks");
        }
        spec.weights().ifPresent(name -> text.append(", weighted by ").append(name));
        text.append(spec.equalClusters() ? ", each cluster counting equally." : ".");
        if (sample.smallBlocks() > 0) {
            text.append(" Blocks with a single ")
                    .append(spec.cluster().isPresent() ? "cluster" : "person")
                    .append(" in an arm: ")
                    .append(Figures.count(sample.smallBlocks()))
                    .append(", each taken as one unit.");
        }
        return text + leftOut(sample.dropped()) + (knots.isEmpty() ? "" : " " + knots);
    }

    /** Gives the figures that reviewers of a trial ask for beside its flow. It is empty if none is known. */
    public static String attritionAndIcc(Sample sample) {
        List<String> sentences = new ArrayList<>();
        Flow flow = sample.flow();
        if (flow != null) {
            sentences.add(
                    flow.attrition() == 0
                            ? "There is no attrition."
                            : "Overall attrition is " + Figures.percent(flow.attrition()) + ": "
                                    + Figures.percent(flow.treatment().attrition())
                                    + " in the treatment arm and "
                                    + Figures.percent(flow.control().attrition())
                                    + " in the control arm, so differential attrition is "
                                    + Figures.fixed(100 * Math.abs(flow.differentialAttrition()), 1)
                                    + " percentage points.");
        }
        Double icc = sample.icc();
        if (icc != null) {
            sentences.add("The outcome's intraclass correlation within arms is " + Figures.fixed(icc, 3) + ".");
        }
        return String.join(" ", sentences);
    }

    /** Says where the knots of each spline lie. */
    static String knots(Sample sample) {
        return sample.knots().entrySet().stream()
                .filter(spline -> !spline.getValue().isEmpty())
                .map(spline -> "The natural cubic spline of " + spline.getKey() + " has knots at "
                        + Words.list(spline.getValue().stream()
                                .map(knot -> new BigDecimal(knot, new MathContext(KNOT_DIGITS))
                                        .stripTrailingZeros()
                                        .toPlainString())
                                .toList())
                        + ".")
                .collect(Collectors.joining(" "));
    }

    /** Returns a sentence that counts who was left out, after a space, or nothing if nobody was. */
    public static String leftOut(Map<String, Long> dropped) {
        return dropped.isEmpty()
                ? ""
                : dropped.entrySet().stream()
                        .map(entry -> Figures.count(entry.getValue()) + " (" + reason(entry.getKey()) + ")")
                        .collect(Collectors.joining(", ", " Left out: ", "."));
    }

    public static Grid arms(Sample sample, Specification spec) {

        boolean weighted = spec.weights().isPresent()
                || spec.equalClusters()
                || spec.block().isPresent()
                || spec.assignmentProbabilityColumn().isPresent();
        String rate = (weighted ? "Weighted receipt rate" : "Receipt rate")
                + (spec.attrition() == Attrition.WEIGHTS ? " of respondents" : "");
        Map<String, Function<Arm, String>> columns = new LinkedHashMap<>();
        columns.put("People", arm -> Figures.count(arm.people()));
        if (spec.cluster().isPresent()) {
            columns.put("Clusters", arm -> Figures.count(arm.clusters()));
        }
        if (spec.hasReceipt()) {
            columns.put("Served", arm -> Figures.count(arm.recipients()));
        }
        for (ArmFigure figure : ArmFigure.values()) {
            if (Stream.of(sample.treatment(), sample.control())
                    .anyMatch(arm -> figure.text(arm, spec).isPresent())) {
                columns.put(
                        figure == ArmFigure.SERVED ? rate : figure.title(),
                        arm -> figure.text(arm, spec).orElse("-"));
            }
        }
        BiFunction<String, Arm, List<String>> cells = (name, arm) -> Stream.concat(
                        Stream.of(name), columns.values().stream().map(cell -> cell.apply(arm)))
                .toList();
        return new Grid(Stream.concat(Stream.of("Arm"), columns.keySet().stream())
                        .toList())
                .row(cells.apply("Treatment", sample.treatment()), "")
                .row(cells.apply("Control", sample.control()), "");
    }

    public static Grid missing(Sample sample, Naming naming) {
        Grid grid = new Grid(
                sample.imputations() > 0 ? "Missing before imputation" : "Missing values", "Treatment", "Control");
        for (Missingness gaps : sample.missing()) {
            grid.row(
                    naming.column(gaps.column()),
                    share(gaps.treatmentMissing(), gaps.treatmentPeople()),
                    share(gaps.controlMissing(), gaps.controlPeople()));
        }
        return grid;
    }

    private static String share(long part, long whole) {
        return Figures.count(part) + (whole == 0 ? "" : " (" + Figures.percent((double) part / whole) + ")");
    }
}
