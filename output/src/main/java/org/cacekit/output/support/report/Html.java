package org.cacekit.output.support.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.util.List;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** Renders a report with the precompiled templates, which escape every value. */
public final class Html {
    private Html() {}

    public static String of(Report report) {
        return of(new StudyReport(null, List.of(report), report.command()));
    }

    public static String of(StudyReport study) {
        StringOutput page = new StringOutput();
        TemplateEngine.createPrecompiled(
                        null, ContentType.Html, Html.class.getClassLoader(), Html.class.getPackageName() + ".templates")
                .render("page.jte", study, new OwaspHtmlTemplateOutput(page) {
                    /** Escaping leaves alone the characters that could hide or reorder text. */
                    @Override
                    public void writeUserContent(@Nullable String value) {
                        super.writeUserContent(value == null ? null : Names.printable(value));
                    }
                });
        return page.toString();
    }
}
