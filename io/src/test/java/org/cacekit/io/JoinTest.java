package org.cacekit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.io.Prepared.said;
import static org.cacekit.io.Prepared.show;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Join;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JoinTest {
    private static final ReadOptions PLAIN = ReadOptions.defaults();
    private static final ReadOptions BY_T = PLAIN.withAssignment("t");

    @TempDir
    Path folder;

    @Test
    void keepsEveryRowOfTheMainFileAndCountsBothSidesByArm() throws Exception {
        write("main.csv", "id,t,y", "3,0,30", "1,1,10", "9,1,90", ",0,0", "1,1,11");
        Path base = write("base.csv", "ID,x,sex", "1,0.1,f", "2,0.2,x", "3,0.3,m", ",0.4,m", ",0.5,m");
        Table table = read(joins("id=base.csv").where("y > 0"), BY_T, "sex", "t", "x");
        assertThat(table.names()).startsWith("sex", "t", "x");
        assertThat(show(table.column("x"))).isEqualTo("0.3 0.1 ? 0.1");
        assertThat(show(table.column("sex"))).isEqualTo("m f ? f");
        assertThat(table.origin().place(3)).isEqualTo("line 6");
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(base)));
        assertThat(found(table, 0))
                .isEqualTo(new Join(
                        "id",
                        "base.csv",
                        hash,
                        "t",
                        new Join.Side(5, 2, Map.of("0", 1L, "1", 1L)),
                        new Join.Side(5, 3, Map.of())));
        assertThat(said(table, "join-unmatched"))
                .hasSize(2)
                .first()
                .asString()
                .startsWith("2 of the 5 rows of main.csv have no partner in base.csv (1 with t = 0, 1 with t = 1)."
                        + " The first is in line 4, with the key '9'.");
    }

    @Test
    void callsThoseOnAnAssignmentListWhoAreAbsentAttrition() {
        write("main.csv", "id,y", "1,10", "2,20");
        write("list.csv", "id,arm", "1,tutor", "2,none", "3,none", "4,none", "5,tutor");
        Table table = read(joins("id=list.csv").define("t=arm == 'tutor'"), BY_T, "y", "t");
        assertThat(found(table, 0).joined()).isEqualTo(new Join.Side(5, 3, Map.of("0", 2L, "1", 1L)));
        assertThat(said(table, "join-attrition"))
                .singleElement()
                .asString()
                .contains("(2 with t = 0, 1 with t = 1)", "make list.csv the main file, and join main.csv to it");
        write("main.csv", "id,y", "1,10", "1,20");
        assertThat(said(read(joins("id=list.csv"), PLAIN.withAssignment("arm"), "arm"), "join-attrition"))
                .singleElement()
                .asString()
                .contains("should list everyone who was assigned");
    }

    @Test
    void joinsByAKeyThatAnEarlierFileBrought() {
        write("main.csv", "pupil,y", "1,10", "2,20", "3,30", "4,40");
        write("base.csv", "id,district,school", "1,a,1", "2,b,1", "3,a,2");
        write("schools.csv", "school,district,t", "1,b,7", "2,a,8", "1,a,9");
        Table table = read(joins("pupil==id=base.csv", "district:school=schools.csv"), BY_T, "t", "school");
        assertThat(show(table.column("t"))).isEqualTo("9 7 8 ?");
        assertThat(found(table, 1).key()).isEqualTo("district:school");
        assertThat(Tables.header(
                        folder.resolve("main.csv"), joins("pupil==id=base.csv").define("z=y"), PLAIN))
                .containsExactly("pupil", "y", "district", "school", "z");
    }

    @Test
    void asksAboutKeysThatMatchOnlyAsNumbers() {
        write("main.csv", "id,y", "0042,1", "1000,2", "12345678901234567890,3");
        write("base.csv", "id,x", "42,5", "1000,6", "12345678901234567891,7");
        assertThatThrownBy(() -> read(joins("id=base.csv"), PLAIN, "x"))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll(
                        "'0042' (line 2 of main.csv) and '42' (line 2 of base.csv)", "'number(id)'", "'text(id)'");
        assertThat(show(read(joins("number(id)=base.csv"), PLAIN, "x").column("x")))
                .isEqualTo("5 6 ?");
        assertThat(show(read(joins("text(id)=base.csv"), PLAIN, "x").column("x")))
                .isEqualTo("? 6 ?");
    }

    @Test
    void matchesAKeyByItsSpellingThoughItIsAlsoUsedAsANumber() {
        write("main.csv", "section", "1.1", "1.10", "ab");
        write("base.csv", "section,x", "1.10,5", "1.1,6", "AB,7");
        assertThat(said(read(joins("section=base.csv"), PLAIN, "x"), "join-unmatched")
                        .get(0))
                .contains("differ only in case or spacing");
        write("main.csv", "section", "1.1", "1.10");
        Table table = read(joins("section=base.csv"), PLAIN, "x", "section");
        assertThat(show(table.column("x"))).isEqualTo("6 5");
        assertThat(show(table.column("section"))).isEqualTo("1.1 1.1");
    }

    @Test
    void matchesStoredDatesWithWrittenOnes() {
        write("main.csv", "day", "1970-01-03", "1970-01-02");
        Table days = Table.builder()
                .add(NumberColumn.of("day", 1, 2).withUnit(NumberColumn.Unit.DAYS))
                .add(NumberColumn.of("x", 5, 6).withLabel("Rain").withLabels(Map.of(5.0, "wet")))
                .build();
        NumberColumn x = (NumberColumn)
                read(Preparation.none().join("day", days), PLAIN, "x").column("x");
        assertThat(show(x)).isEqualTo("6 5");
        assertThat(x.label()).contains("Rain");
        assertThat(x.labels()).containsEntry(5.0, "wet");
    }

    @Test
    void refusesARepeatedKeyAndFilesThatShareNone() {
        write("main.csv", "id,y", "1,1");
        write("base.csv", "id,x", "1,5", "7,6", "2,6", "7,6");
        assertThatThrownBy(() -> read(joins("id=base.csv"), PLAIN, "x"))
                .hasMessageStartingWith("base.csv has the key '7' twice, in line 3 and line 5.");
        write("base.csv", "id,x", "P1,5");
        assertThatThrownBy(() -> read(joins("id=base.csv"), PLAIN, "x"))
                .hasMessageContainingAll("No row of main.csv has a partner", "'1'", "'P1'");
    }

    @Test
    void takesANameInBothFilesOnlyIfItIsUnusedOrAgrees() {
        write("main.csv", "id,y,age,note", "1,10,7,a", "2,20,8,b", "3,30,9,c");
        write("base.csv", "id,Y,age,note", "1,10,7.0,a", "2,-99,8,");
        assertThat(show(read(joins("id=base.csv"), PLAIN, "age").column("age"))).isEqualTo("7 8 9");
        assertThatThrownBy(() -> read(joins("id=base.csv"), PLAIN, "Y"))
                .hasMessageContainingAll(
                        "'20' for line 3 of main.csv", "'-99' in line 3 of base.csv", "id=base.csv#prefix=pre_");
        assertThatThrownBy(() -> read(joins("id=base.csv").where("note == 'a'"), PLAIN, "age"))
                .hasMessageContaining("but missing in line 3");
        Table both = read(
                joins("id=base.csv#prefix=pre_"), PLAIN.withMissingTokensIn("pre_y", List.of("-99")), "y", "pre_y");
        assertThat(show(both.column("y")) + ", " + show(both.column("pre_y"))).isEqualTo("10 20 30, 10 ? ?");

        Table all = Tables.readAll(folder.resolve("main.csv"), joins("id=base.csv"), PLAIN);
        assertThat(all.names()).containsExactly("id", "y", "age", "note");
        assertThat(said(all, "column-left-out")).hasSize(2);
    }

    @Test
    void readsEachFileByItsOwnOptionsAndAllByTheMissingCodes() {
        write("main.csv", "id;y", "1;1,500", "2;-9");
        write("base.csv", "id;x", "1;1.500", "2;-9");
        ReadOptions options = PLAIN.withDecimal(',').withMissingTokens(List.of("-9"));
        assertThatThrownBy(() -> read(joins("id=base.csv"), options, "y", "x"))
                .hasMessageEndingWith("--join 'id=base.csv#decimal=...'.");
        Table table = read(joins("id=base.csv#decimal=point").define("skipped=x == -9"), options, "y", "x", "skipped");
        assertThat(table.columns().stream().map(Prepared::show)).containsExactly("1.5 ?", "1.5 ?", "0 1");
    }

    @Test
    void namesWhatIsWrongWithTheOption() {
        write("main.csv", "id,y", "1,1");
        write("base.csv", "pupil,score", "1,5");
        Map.of(
                        "base.csv", "Give a key, = and a file",
                        "id:=base.csv", "Give a key, = and a file",
                        "id=base.csv#shet=2", "Did you mean 'sheet'?",
                        "id=base.csv#header-line=x", "Give a whole number",
                        "id=base.csv", "--join: base.csv has no column 'id'",
                        "pupil=base.csv", "--join: main.csv has no column 'pupil'",
                        "id==pupil=base.csv",
                                "main.csv, joined with base.csv, has no column 'scor'. Did you mean 'score'?")
                .forEach((join, message) -> assertThatThrownBy(() -> read(joins(join), PLAIN, "scor"))
                        .isInstanceOf(OptionException.class)
                        .hasMessageContaining(message));
        assertThatThrownBy(() -> read(joins("id==pupil=base.csv"), PLAIN.withMissingTokensIn("z", List.of("9")), "y"))
                .hasMessageStartingWith("--na-in: ");
    }

    @Test
    void findsClustersWhicheverFileHoldsThemOrTheAssignment() {
        ReadOptions search = PLAIN.withClusterSearch("t");
        rows("main.csv", "id,y,school", i -> i + "," + i + "," + i / 10);
        rows("list.csv", "id,t,village", i -> i + "," + i / 10 % 2 + ",v" + i / 5);
        assertThat(read(joins("id=list.csv"), search, "y", "t").names()).contains("school", "village");
        write("schools.csv", "school,t", "0,0", "1,1");
        assertThat(read(joins("school=schools.csv"), search, "y", "t").names()).contains("school");
    }

    @Test
    void agreesWithAMapOnRandomKeys() {
        Random random = new Random(5);
        List<Integer> ids = new ArrayList<>(IntStream.range(0, 3000).boxed().toList());
        Collections.shuffle(ids, random);
        Map<Integer, Integer> rowOfId = new HashMap<>();
        ids.subList(0, 2000).forEach(id -> rowOfId.put(id, rowOfId.size()));
        int[] asked = random.ints(5000, 0, 3000).toArray();
        Table joined = Preparation.none()
                .join(
                        "a:b",
                        keyed(ids.stream().limit(2000).mapToInt(id -> id).toArray())
                                .numbers(
                                        "row",
                                        IntStream.range(0, 2000)
                                                .asDoubleStream()
                                                .toArray())
                                .build())
                .apply(keyed(asked).build());
        for (int row = 0; row < asked.length; row++) {
            assertThat(joined.column("row").text(row)).isEqualTo(Objects.toString(rowOfId.get(asked[row]), ""));
        }
    }

    @Test
    void readsEachFileOnceForManyTables() throws IOException {
        Path main = write("main.csv", "id,y,w", "01,10,1", "1,20,2");
        Path base = write("base.csv", "id,x", "1,5", "01,6");
        Table alone = read(joins("id=base.csv").where("w == 2"), PLAIN, "x");
        try (DataFiles files = new DataFiles()) {
            files.header(main, joins("id=base.csv"), PLAIN);
            Files.delete(main);
            Files.delete(base);
            Table again = files.read(main, uses("x"), joins("id=./base.csv").where("w == 2"), PLAIN);
            assertThat(show(again.column("x"))).isEqualTo("5");
            assertThat(again.origin().sha256()).isEqualTo(alone.origin().sha256());
            assertThat(found(again, 0)).isEqualTo(found(alone, 0));
            for (String code : List.of("10", "20")) {
                Table table = files.read(main, uses("y"), Preparation.none(), PLAIN.withMissingTokens(List.of(code)));
                assertThat(show(table.column("y"))).isEqualTo("10 20".replace(code, "?"));
            }
        }
    }

    @Test
    void takesATableInMemoryTheWayOfAFile() {
        Table data = Table.builder()
                .add(NumberColumn.of("y", 1, 9, 3).withLabels(Map.of(9.0, "Refused")))
                .text("site", "01", "1", "NA")
                .text("n", "2.5", null, "4")
                .build();
        Table table = Tables.read(
                data,
                Map.of("y", ColumnUse.NUMBER, "site", ColumnUse.NUMBER_OR_TEXT, "v", ColumnUse.NUMBER),
                Preparation.none().define("v=2 * n"),
                PLAIN.withMissingTokensIn("y", List.of("Refused")));
        assertThat(List.of("y", "site", "v").stream().map(name -> show(table.column(name))))
                .containsExactly("1 ? 3", "01 1 NA", "5 ? 8");
        assertThatThrownBy(() -> Tables.readAll(data, Preparation.none(), PLAIN.withSheet("2")))
                .hasMessageContaining("--sheet does not apply");
    }

    private static Table.Builder keyed(int[] ids) {
        return Table.builder()
                .numbers("a", IntStream.of(ids).mapToDouble(id -> id % 70).toArray())
                .text("b", IntStream.of(ids).mapToObj(id -> "s" + id / 70).toArray(String[]::new));
    }

    private static Join found(Table table, int step) {
        return Objects.requireNonNull(table.origin().steps().get(step).join());
    }

    private Preparation joins(String... joins) {
        Preparation steps = Preparation.none();
        for (String join : joins) {
            steps = steps.join(join);
        }
        return steps.relativeTo(folder);
    }

    private Table read(Preparation steps, ReadOptions options, String... columns) {
        return Tables.read(folder.resolve("main.csv"), uses(columns), steps, options);
    }

    private static Map<String, ColumnUse> uses(String... columns) {
        Map<String, ColumnUse> uses = new LinkedHashMap<>();
        List.of(columns).forEach(name -> uses.put(name, ColumnUse.NUMBER_OR_TEXT));
        return uses;
    }

    private void rows(String name, String header, IntFunction<String> line) {
        write(
                name,
                header,
                String.join("\n", IntStream.range(0, 200).mapToObj(line).toList()));
    }

    private Path write(String name, String... lines) {
        try {
            return Files.write(folder.resolve(name), Prepared.csv(lines));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
