import java.nio.file.Path;
import java.util.Map;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;

/** Joins two files, or only reads them. No command does the second, so the benchmark runs this for both. */
final class JoinBenchmark {
    private JoinBenchmark() {}

    public static void main(String[] arguments) {
        ReadOptions options = ReadOptions.defaults();
        Path main = Path.of(arguments[1]);
        Path other = Path.of(arguments[2]);
        ColumnUse id = ColumnUse.IDENTIFIER;
        ColumnUse number = ColumnUse.NUMBER;
        if (arguments[0].equals("join")) {
            Map<String, ColumnUse> columns = Map.of("y", number, "t", number, "x1", number, "x2", number);
            Tables.read(main, columns, Preparation.none().join("id", other), options);
        } else {
            Tables.read(main, Map.of("id", id, "y", number, "t", number), options);
            Tables.read(other, Map.of("id", id, "x1", number, "x2", number), options);
        }
    }
}
