package org.cacekit.output.support.diagnose;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.Finding;
import org.cacekit.diagnostics.SurvivalCurve;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.estimate.SampleText;
import org.jspecify.annotations.Nullable;

/** The diagnostics in each format. */
public record PrintableDiagnoses(Diagnoses diagnoses, Map<String, Object> extraOptions) implements Printable {
    @Override
    public Document document() {
        Naming naming = new Naming(diagnoses.provenance());
        Document document = new Document();
        for (Diagnosis diagnosis : diagnoses.analyses()) {
            document.title("Diagnostics for " + DiagnosisText.name(diagnosis, naming));
            for (Finding.Status status : Finding.Status.values()) {
                List<String> lines = diagnosis.verdict().stream()
                        .filter(finding -> finding.status() == status)
                        .map(finding -> (finding.message() + " " + finding.advice()).strip())
                        .toList();
                if (!lines.isEmpty()) {
                    document.heading(DiagnosisText.label(status)).bullets(lines);
                }
            }
            if (diagnoses.provenance().specification().hasReceipt()) {
                document.paragraph(DiagnosisText.LIMIT + " cacekit sensitivity shows how far it must fail to matter.");
            }
            document.heading("Sample");
            SampleText.addTo(document, diagnosis.sample(), diagnosis.arm(), diagnoses.provenance());
            new DiagnosisText(diagnosis, naming).addTo(document);
        }
        return document;
    }

    @Override
    public Json json() {
        return ResultsJson.document()
                .with("provenance", ResultsJson.provenance(diagnoses.provenance(), extraOptions))
                .with("analyses", diagnoses.analyses(), diagnosis -> {
                    Json json = new Json()
                            .with("outcome", diagnosis.outcome())
                            .with("outcome_label", outcomeLabel(diagnosis))
                            .with("subgroup", diagnosis.subgroup())
                            .with("arm", diagnosis.arm())
                            .with("variance", diagnosis.variance())
                            .with("sample", ResultsJson.sample(diagnosis.sample(), diagnoses.provenance()));
                    new Sections(diagnosis).all().forEach(json::with);
                    return json.with("survival_curves", diagnosis.survivalCurves(), PrintableDiagnoses::json)
                            .with("warnings", diagnosis.warnings(), ResultsJson::warning);
                });
    }

    private static Json json(SurvivalCurve curve) {
        return new Json()
                .with("estimator", curve.estimator())
                .with("arm", curve.condition().id())
                .with(
                        "points",
                        curve.points(),
                        point -> new Json()
                                .with("time", point.time())
                                .with("survival", point.survival())
                                .with("at_risk", point.atRisk()));
    }

    /** One line per value, beside the labels of its record. */
    @Override
    public Csv csv() {
        Csv csv = new Csv(
                "outcome",
                "subgroup",
                "section",
                "row",
                "condition",
                "group",
                "term",
                "quantity",
                "value",
                "outcome_label",
                "term_label",
                "arm");
        List<String> labels = List.of("condition", "group", "term");
        for (Diagnosis diagnosis : diagnoses.analyses()) {
            new Sections(diagnosis).all().forEach((section, rows) -> {
                for (int i = 0; i < rows.size(); i++) {
                    Map<String, @Nullable Object> row = rows.get(i);
                    for (String key : row.keySet()) {
                        if (!labels.contains(key)) {
                            csv.row(
                                    diagnosis.outcome(),
                                    diagnosis.subgroup(),
                                    section,
                                    i + 1,
                                    row.get("condition"),
                                    row.get("group"),
                                    row.get("term"),
                                    key,
                                    row.get(key),
                                    outcomeLabel(diagnosis),
                                    termLabel(row.get("term")),
                                    diagnosis.arm());
                        }
                    }
                }
            });
        }
        return csv;
    }

    @Override
    public List<String> warnings() {
        Naming naming = new Naming(diagnoses.provenance());
        return WarningLines.of(
                diagnoses.analyses(), Diagnosis::warnings, diagnosis -> DiagnosisText.name(diagnosis, naming));
    }

    private @Nullable String outcomeLabel(Diagnosis diagnosis) {
        return diagnoses.provenance().labels().columns().get(diagnosis.outcome());
    }

    private @Nullable String termLabel(@Nullable Object term) {
        String label = term == null ? null : new Naming(diagnoses.provenance()).term(term.toString());
        return Objects.equals(label, term) ? null : label;
    }
}
