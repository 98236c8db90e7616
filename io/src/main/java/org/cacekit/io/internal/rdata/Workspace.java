package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
    private final List<Member> members = new ArrayList<>();
    private final boolean oneTable;

    Workspace(RFile file, RStrings strings, Reading reading) throws IOException {
        this.file = file;
        this.strings = strings;
        this.reading = reading;
        oneTable = !file.isWorkspace() && member("", file.root()).isTable();
        if (file.isWorkspace()) {
            for (Map.Entry<String, Long> pair : file.pairs(file.root()).entrySet()) {
                members.add(member(strings.decoder().name(pair.getKey()), pair.getValue()));
            }
        } else if (!oneTable) {
            addElements(file.object(file.root()));
        }
    }

    /** Returns the table that {@code --object} names, or else the only data frame, or else the only matrix. */
    RObject choose() throws IOException {
        Optional<String> wanted = reading.options().object();
        if (oneTable && wanted.isPresent()) {
            throw refuse("holds one table, which has no name. Leave --object out.");
        }
        return file.object(oneTable ? file.root() : (wanted.isPresent() ? named(wanted.get()) : sole()).offset());
    }

    /**
     * Returns the vectors that make the table, where there is no data frame: those as long as the wanted ones, or else
     * those of the most usual length. Beside a matrix, they do so only if they are wanted.
     */
    List<Member> looseVectors(Set<String> wanted) {
        List<Member> vectors = those(member -> member.shape() == Shape.VECTOR);
        Set<String> folded = wanted.stream().map(Names::fold).collect(Collectors.toSet());
        List<Member> named = vectors.stream()
                .filter(vector -> wanted.contains(vector.name()))
                .toList();
        if (named.isEmpty()) {
            named = vectors.stream()
                    .filter(vector -> folded.contains(Names.fold(vector.name())))
                    .toList();
        }
        if (reading.options().object().isPresent()
                || !those(named.isEmpty() ? Member::isTable : member -> member.shape() == Shape.FRAME)
                        .isEmpty()) {
            return List.of();
        }
        for (Member other : named) {
            if (other.length() != named.get(0).length()) {
                throw reading.refuse("has " + named.get(0).length() + " values in "
                        + Names.quote(named.get(0).name()) + ", but " + other.length() + " in "
                        + Names.quote(other.name()) + ". Name vectors of one length.");
            }
        }
        Map<Long, List<Member>> byLength = vectors.stream().collect(Collectors.groupingBy(Member::length));
        return !named.isEmpty()
                ? byLength.getOrDefault(named.get(0).length(), List.of())
                : byLength.values().stream()
                        .filter(same -> same.get(0).length() > 1)
                        .max(Comparator.<List<Member>>comparingInt(List::size)
                                .thenComparingLong(same -> same.get(0).length()))
                        .orElse(List.of());
    }

    /** A list with a class is something else, such as a fitted model, whose data frame holds only some of the data. */
    private void addElements(RObject list) throws IOException {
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

    private Member sole() {
        List<Member> frames = those(member -> member.shape() == Shape.FRAME);
        List<Member> tables = frames.isEmpty() ? those(Member::isTable) : frames;
        if (tables.isEmpty()) {
            throw reading.refuse(
                    "holds no data frame" + (members.isEmpty() ? "" : ", only " + names(members)) + ". " + SAVE);
        }
        if (tables.size() > 1) {
            throw refuse("holds " + tables.size() + " tables: " + names(tables) + ". Choose one with --object.");
        }
        return tables.get(0);
    }

    private Member named(String wanted) {
        List<Member> found = those(member -> member.name().equals(wanted));
        if (found.isEmpty()) {
            found = those(member -> Names.fold(member.name()).equals(Names.fold(wanted)));
        }
        if (found.size() == 1 && found.get(0).isTable()) {
            return found.get(0);
        }
        List<Member> tables = those(Member::isTable);
        String problem = found.size() > 1 ? "holds several objects named " : "holds no data frame ";
        throw refuse(problem + Names.quote(wanted) + ". "
                + (tables.isEmpty() ? SAVE : "Give --object one of " + names(tables) + "."));
    }

    private Member member(String name, long offset) throws IOException {
        RObject object = file.object(offset);
        return new Member(name, offset, shape(object), object.length());
    }

    private Shape shape(RObject object) throws IOException {
        if (object.type() == RType.LIST) {
            return strings.classes(object).contains("data.frame") ? Shape.FRAME : Shape.OTHER;
        }
        if (matrixNames(file, object).holdsTexts()) {
            return Shape.MATRIX;
        }
        boolean vector = (object.holdsNumbers() || object.holdsTexts())
                && !object.attributes().containsKey("dim");
        return vector ? Shape.VECTOR : Shape.OTHER;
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

    private List<Member> those(Predicate<Member> test) {
        return members.stream().filter(test).toList();
    }

    private static String names(List<Member> members) {
        return Names.list(members.stream().map(Member::name).toList());
    }

    enum Shape {
        FRAME,
        MATRIX,
        VECTOR,
        OTHER
    }

    record Member(String name, long offset, Shape shape, long length) {
        boolean isTable() {
            return shape == Shape.FRAME || shape == Shape.MATRIX;
        }
    }
}
