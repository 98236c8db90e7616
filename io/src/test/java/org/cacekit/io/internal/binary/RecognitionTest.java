package org.cacekit.io.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.io.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RecognitionTest {
    static Stream<Arguments> others() {
        return Stream.of(
                Arguments.of("HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "a.xpt", "a SAS transport file"),
                Arguments.of("HEADER RECORD*******LIBV8   HEADER RECORD!!!!!!!", "a.dat", "a SAS transport file"),
                Arguments.of("\320\317\021\340\241\261\032\341", "a.xlsx", "an Excel 97-2003 workbook"),
                Arguments.of(("x".repeat(456) + "SPSSPORT").replaceAll(".{80}", "$0\r\n"), "a.por", "an SPSS portable"),
                Arguments.of("X\n\0\0\0\4", "a.rds", "an R data file of version 4"),
                Arguments.of("A\n3\n262658\n197888\n5\nUTF-8\n", "a.rds", "an R data file in ASCII"),
                Arguments.of("RDA2\nA\n2\n262658\n131840\n", "a.rda", "an R data file in ASCII"),
                Arguments.of("ARROW1\0\0", "a.feather", "an Arrow or Feather file"),
                Arguments.of("\050\265\057\375", "a.csv.zst", "a Zstandard file"),
                Arguments.of("PARE\0\0\0\0\0\0\0\0PARE", "a.parquet", "an encrypted Parquet file"),
                Arguments.of("<html>Sign in", "a.dta", "a file whose content does not match its extension"));
    }

    @ParameterizedTest
    @MethodSource("others")
    void refusesOtherFormatsByName(String start, String name, String kind) {
        assertThatThrownBy(
                        () -> Samples.read(Samples.latin(start), name, ColumnUse.NUMBER, ReadOptions.defaults(), "y"))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith(name + " is " + kind);
    }

    @Test
    void textMayStartLikeParquetOrR() {
        for (String name : List.of("A", "B", "X")) {
            assertThat(Samples.numbers(Samples.latin(name + "\n2\n3\n"), name)).containsExactly(2, 3);
        }
        assertThat(Samples.numbers(Samples.latin("PAR1,PAR2\n3,4\n"), "PAR1")).containsExactly(3);
    }

    @Test
    void readingStataLoadsNoOtherFormatsLibrary() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        List<String> loaded = Collections.synchronizedList(new ArrayList<>());
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        loaded.add(name);
                        return super.findClass(name);
                    }
                }) {
            loader.loadClass(Samples.class.getName())
                    .getMethod("numbers", byte[].class, String.class)
                    .invoke(null, Samples.fixture("trial.dta"), "y");
        }
        assertThat(loaded)
                .contains("org.cacekit.io.internal.stata.StataDataset")
                .allMatch(name -> name.startsWith("org.cacekit.") || name.startsWith("ch.randelshofer."));
    }
}
