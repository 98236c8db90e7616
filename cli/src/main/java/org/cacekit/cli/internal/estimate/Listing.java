package org.cacekit.cli.internal.estimate;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.Component;
import org.cacekit.api.trial.Estimator;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;

/** The registered components by kind, in each format. */
record Listing(Map<String, List<? extends Component>> kinds, Json provenance) implements Printable {
    @Override
    public Document document() {
        Document document = new Document();
        kinds.forEach((kind, components) -> document.heading(Character.toUpperCase(kind.charAt(0))
                        + kind.substring(1).replace('_', ' '))
                .bullets(components.stream().flatMap(Listing::lines).toList()));
        return document.paragraph("Those marked 'on request' run only when --estimators names them.");
    }

    @Override
    public Json json() {
        Json json = ResultsJson.document().with("provenance", provenance);
        kinds.forEach((kind, components) -> json.with(kind, components, Listing::json));
        return json;
    }

    @Override
    public Csv csv() {
        Csv csv = new Csv("kind", "id", "description", "on_request", "type", "default");
        kinds.forEach((kind, components) -> components.forEach(c -> {
            csv.row(kind, c.id(), c.description(), isOnRequest(c), null, null);
            c.settings()
                    .forEach(s -> csv.row(
                            "settings", c.id() + "." + s.name(), s.description(), null, s.type(), s.defaultValue()));
        }));
        return csv;
    }

    private static Stream<String> lines(Component c) {
        return Stream.concat(
                Stream.of(c.id() + ": " + c.description() + (isOnRequest(c) ? " (on request)" : "")),
                c.settings().stream()
                        .map(s -> "--set " + c.id() + "." + s.name() + "=<" + s.type() + ">: " + s.description()
                                + " (default: " + s.defaultValue() + ")"));
    }

    private static Json json(Component c) {
        return new Json()
                .with("id", c.id())
                .with("description", c.description())
                .with("on_request", isOnRequest(c))
                .with(
                        "settings",
                        c.settings(),
                        s -> new Json()
                                .with("name", s.name())
                                .with("type", s.type())
                                .with("default", s.defaultValue())
                                .with("description", s.description()));
    }

    private static boolean isOnRequest(Component c) {
        return c instanceof Estimator estimator && estimator.isOnRequest();
    }
}
