package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;

/** Finds the table that the user means, among the objects of a workspace or the elements of a saved list. */
final class Workspace {
    private static final String SAVE = "Save the table with saveRDS(as.data.frame(x), file).";

    private final RFile file;
    private final RStrings strings;
    private final Reading reading;

    Workspace(RFile file, RStrings strings, Reading reading) {
        this.file = file;
        this.strings = strings;
        this.reading = reading;
    }

    /** Returns the table that {@code --object} names, or else the only data frame, or else the only matrix. */
    RObject choose() throws IOException {
        Optional<String> wanted = reading.options().object();
        List<Member> members = new ArrayList<>();
        if (file.isWorkspace()) {
            for (Map.Entry<String, Long> pair : file.pairs(file.root()).entrySet()) {
                members.add(member(strings.decoder().name(pair.getKey()), pair.getValue()));
            }
        } else {
            RObject only = file.object(file.root());
            if (shape(only) != Shape.OTHER) {
                if (wanted.isPresent()) {
                    throw refuse("holds one table, which has no name. Leave --object out.");
                }
                return only;
            }
            addElements(only, members);
        }
        return file.object((wanted.isPresent() ? named(wanted.get(), members) : sole(members)).offset());
    }

    /** A list with a class is something else, such as a fitted model, whose data frame holds only some of the data. */
    private void addElements(RObject list, List<Member> members) throws IOException {
        if (list.type() != RType.LIST
                || list.length() > ReadLimits.COLUMNS
                || list.attributes().containsKey("class")) {
            return;
        }
        List<String> names = strings.names(list, "names");
        long[] offsets = file.elements(list);
        Damage.unless(names.isEmpty() || names.size() == offsets.length, "a list has the wrong number of names");
        for (int i = 0; i < offsets.length; i++) {
            boolean unnamed = names.isEmpty() || names.get(i).isEmpty();
            members.add(member(unnamed ? Integer.toString(i + 1) : names.get(i), offsets[i]));
        }
    }

    private Member sole(List<Member> members) {
        List<Member> frames = those(members, member -> member.shape() == Shape.FRAME);
        List<Member> tables = frames.isEmpty() ? those(members, Member::isTable) : frames;
        if (tables.isEmpty()) {
            throw reading.refuse(
                    "holds no data frame" + (members.isEmpty() ? "" : ", only " + names(members)) + ". " + SAVE);
        }
        if (tables.size() > 1) {
            throw refuse("holds " + tables.size() + " tables: " + names(tables) + ". Choose one with --object.");
        }
        return tables.get(0);
    }

    private Member named(String wanted, List<Member> members) {
        List<Member> found = those(members, member -> member.name().equals(wanted));
        if (found.isEmpty()) {
            found = those(members, member -> Names.fold(member.name()).equals(Names.fold(wanted)));
        }
        if (found.size() == 1 && found.get(0).isTable()) {
            return found.get(0);
        }
        List<Member> tables = those(members, Member::isTable);
        String problem = found.size() > 1 ? "holds several objects named " : "holds no data frame ";
        throw refuse(problem + Names.quote(wanted) + ". "
                + (tables.isEmpty() ? SAVE : "Give --object one of " + names(tables) + "."));
    }

    private Member member(String name, long offset) throws IOException {
        return new Member(name, offset, shape(file.object(offset)));
    }

    private Shape shape(RObject object) throws IOException {
        if (object.type() == RType.LIST) {
            return strings.classes(object).contains("data.frame") ? Shape.FRAME : Shape.OTHER;
        }
        return matrixNames(file, object).holdsTexts() ? Shape.MATRIX : Shape.OTHER;
    }

    /** Returns the names of the columns of a matrix, or nothing. */
    static RObject matrixNames(RFile file, RObject object) throws IOException {
        RObject names = file.attribute(object, "dimnames");
        return names.type() == RType.LIST && names.length() == 2
                ? file.object(file.elements(names)[1])
                : RObject.NOTHING;
    }

    private OptionException refuse(String problem) {
        return new OptionException(reading.source().name() + " " + problem);
    }

    private static List<Member> those(List<Member> members, Predicate<Member> test) {
        return members.stream().filter(test).toList();
    }

    private static String names(List<Member> members) {
        return Names.list(members.stream().map(Member::name).toList());
    }

    private enum Shape {
        FRAME,
        MATRIX,
        OTHER
    }

    private record Member(String name, long offset, Shape shape) {
        boolean isTable() {
            return shape != Shape.OTHER;
        }
    }
}
