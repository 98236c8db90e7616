package org.cacekit.io.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StringDecoder;
import org.cacekit.io.internal.binary.TimeScale;
import org.jspecify.annotations.Nullable;

/** Moves the values of one Parquet column into a field, as its physical and logical types say. */
final class ParquetValues {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int MOST_DIGITS = 1000;

    private final StoredField field;
    private final Reading reading;
    private final StringDecoder decoder;
    private final Consumer<ColumnReader> transfer;

    ParquetValues(Type type, StoredField field, Reading reading) {
        this.field = field;
        this.reading = reading;
        decoder = new StringDecoder(reading, null);
        if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
            throw unusable("lists, maps or records");
        }
        transfer = transfer(type.asPrimitiveType());
    }

    /** Adds the column's next so many values. */
    void add(ColumnReader column, long rows) {
        int present = column.getDescriptor().getMaxDefinitionLevel();
        for (long row = 0; row < rows; row++) {
            if (column.getCurrentDefinitionLevel() == present) {
                transfer.accept(column);
            } else {
                field.addMissing();
            }
            column.consume();
        }
    }

    private Consumer<ColumnReader> transfer(PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        PrimitiveTypeName physical = type.getPrimitiveTypeName();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            ReadLimits.require(
                    decimal.getPrecision(),
                    MOST_DIGITS,
                    "digits in a number",
                    reading.source().name());
            return column -> field.addDecimal(new BigDecimal(unscaled(column, physical), decimal.getScale()));
        }
        field.setTimeScale(timeScale(meaning, physical));
        boolean unsigned = meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
        return switch (physical) {
            case BOOLEAN -> column -> field.addBoolean(column.getBoolean());
            case FLOAT -> column -> field.addFloat(column.getFloat());
            case DOUBLE -> column -> field.addNumber(column.getDouble());
            case INT32 ->
                column ->
                        field.addInteger(unsigned ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger());
            case INT64 -> column -> addLong(column.getLong(), unsigned);
            case INT96 -> column -> field.addNumber(seconds(column.getBinary()));
            case BINARY, FIXED_LEN_BYTE_ARRAY -> text(type, meaning);
        };
    }

    private Consumer<ColumnReader> text(PrimitiveType type, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof UUIDLogicalTypeAnnotation) {
            return column -> field.addText(type.stringifier().stringify(column.getBinary()));
        }
        // Older writers leave text without a logical type.
        if (meaning == null
                || meaning instanceof StringLogicalTypeAnnotation
                || meaning instanceof EnumLogicalTypeAnnotation) {
            return column -> field.addText(decoder.value(new String(bytes(column), StandardCharsets.ISO_8859_1)));
        }
        throw unusable("values of type " + Names.printable(meaning.toString()));
    }

    private void addLong(long value, boolean unsigned) {
        if (unsigned && value < 0) {
            field.addDecimal(new BigDecimal(Long.toUnsignedString(value)));
        } else {
            field.addInteger(value);
        }
    }

    private BigInteger unscaled(ColumnReader column, PrimitiveTypeName physical) {
        return switch (physical) {
            case INT32 -> BigInteger.valueOf(column.getInteger());
            case INT64 -> BigInteger.valueOf(column.getLong());
            default -> {
                byte[] bytes = bytes(column);
                ReadLimits.require(
                        bytes.length,
                        MOST_DIGITS,
                        "bytes in a number",
                        reading.source().name());
                yield new BigInteger(bytes);
            }
        };
    }

    private byte[] bytes(ColumnReader column) {
        Binary value = column.getBinary();
        reading.requireValueLength(value.length());
        return value.getBytes();
    }

    /** Spark's timestamps are the nanoseconds of a day and its Julian number. */
    private static double seconds(Binary value) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        return bytes.getLong(0) / 1e9 + ((double) bytes.getInt(8) - JULIAN_DAY_OF_1970) * TimeScale.DAY;
    }

    private static @Nullable TimeScale timeScale(@Nullable LogicalTypeAnnotation meaning, PrimitiveTypeName physical) {
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return TimeScale.dates(LocalDate.EPOCH, 1);
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
            return TimeScale.moments(LocalDate.EPOCH, ticks(timestamp.getUnit()));
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            return new TimeScale(TimeScale.Unit.TIME, stored -> stored / ticks(time.getUnit()));
        }
        return physical == PrimitiveTypeName.INT96 ? TimeScale.moments(LocalDate.EPOCH, 1) : null;
    }

    private static double ticks(TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> 1e3;
            case MICROS -> 1e6;
            case NANOS -> 1e9;
        };
    }

    private DataException unusable(String content) {
        return reading.refuse("has " + content + " in column " + Names.quote(field.name())
                + ". Write it as one number or text per row.");
    }
}
