package org.cacekit.io.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.result.Warning;

/**
 * A few cells of a column of text, chosen so that {@link Typing} decides on them as it would on the whole column: each
 * different word, and the first number of each kind. Those of the parts of a column can be merged.
 */
public final class Examples implements Serializable {
    /** Far more than the levels of a covariate, so that the usual refusal of those comes first. */
    public static final int MOST_WORDS = 10_000;

    private static final long serialVersionUID = 1L;

    private final String name;
    private final ColumnUse use;
    private final Spelling spelling;
    private final double[] codes;
    private final Set<String> texts = new LinkedHashSet<>();
    private final Set<List<Object>> kinds = new HashSet<>();
    private int words;

    /** Starts with no cells. */
    public Examples(String name, ColumnUse use, Spelling spelling) {
        this.name = name;
        this.use = use;
        this.spelling = spelling;
        codes = spelling.codes(use, (char) 0);
    }

    /** Types some columns together, and adds what the user should know to the warnings. */
    public static List<Typing.Typed> type(List<Examples> columns, String source, List<Warning> warnings) {
        List<Cells> all = new ArrayList<>();
        for (Examples column : columns) {
            Cells cells = new Cells(column.name, column.use, column.spelling, 0);
            column.texts.forEach(cells::addText);
            cells.addMissing(); // The last example is not the last row, where totals would be.
            all.add(cells);
        }
        Remarks remarks = new Remarks(source, null);
        List<Typing.Typed> typed = new Typing(remarks, true).type(all);
        warnings.addAll(remarks.warnings());
        return typed;
    }

    /** Looks at the next cell. */
    public void add(String cell) {
        String text = Spelling.trim(cell);
        if (texts.contains(text)) {
            return;
        }
        Entry entry = entry(text);
        boolean level = entry.missing
                || use == ColumnUse.ANY
                || Cells.keepsSpelling(use)
                || (entry.isWord() && entry.date == null);
        if (kinds.add(kind(entry)) || (level && words <= MOST_WORDS)) {
            texts.add(text);
            words += level && !entry.missing ? 1 : 0;
        }
    }

    /** Adds the examples of a later part of the column. */
    public void merge(Examples later) {
        later.texts.forEach(this::add);
    }

    /** Returns the examples, in the order of the typed column's rows. */
    public List<String> texts() {
        return List.copyOf(texts);
    }

    /** Tells whether every word that was seen is among the examples. */
    public boolean hasEveryWord() {
        return words <= MOST_WORDS;
    }

    private Entry entry(String text) {
        return spelling.entry(text, 0, Cells.keepsSpelling(use));
    }

    /** Returns all that the rules can tell a cell from others by. */
    private List<Object> kind(Entry entry) {
        WrittenDate date = entry.date;
        if (date != null) {
            return Arrays.asList(date.first(), date.second(), date.third(), date.order(), Math.signum(date.seconds()));
        }
        if (!entry.isNumber()) {
            return List.of(entry.missing, Spelling.truth(entry.text), Numerals.isQuantity(entry.text));
        }
        double value = entry.value(entry.provenMark());
        return List.of(
                entry.unit,
                entry.provenMark(),
                entry.isAmbiguous() && entry.withPoint > entry.withComma,
                entry.isAmbiguous() && entry.withPoint < entry.withComma,
                value == 0,
                NumberTyping.isMissing(value, codes),
                Typing.isLongCode(entry));
    }
}
