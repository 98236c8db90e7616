package org.cacekit.spark.internal.fold;

import com.google.common.base.Throwables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.UncheckedIOException;
import org.cacekit.api.OptionException;

/**
 * Values as bytes, which is all that Spark gets to store and send. So a value keeps the arrays that it shares, its size
 * is known exactly, and the session's serializer does not matter.
 *
 * <p>A parcel may hold a refusal instead, which is thrown on opening. Bad data and a plug-in's failure thus reach the
 * driver as a result, and are neither retried nor logged as a fault.
 */
public final class Parcels {
    private static final byte VALUE = 0;
    private static final byte REFUSAL = 1;

    private Parcels() {}

    public static byte[] of(Object value) {
        return write(VALUE, value);
    }

    static byte[] refusal(Throwable refusal) {
        try {
            return write(REFUSAL, refusal);
        } catch (OptionException notSerializable) {
            return write(REFUSAL, new IllegalStateException(refusal.toString()));
        }
    }

    static boolean isRefusal(byte[] parcel) {
        return parcel[0] == REFUSAL;
    }

    /** Returns a new copy of the value. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Each caller opens what it packed.
    public static <T> T open(byte[] parcel) {
        try (ObjectInputStream in = new WithPlugins(new ByteArrayInputStream(parcel, 1, parcel.length - 1))) {
            Object value = in.readObject();
            if (isRefusal(parcel)) {
                Throwables.throwIfUnchecked((Throwable) value);
            }
            return (T) value;
        } catch (ClassNotFoundException e) {
            throw new OptionException(
                    "Spark's processes lack the class " + e.getMessage()
                            + ". Name its jar with --plugin, or with --jars of spark-submit.",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] write(byte kind, Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(kind);
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (NotSerializableException e) {
            throw new OptionException(
                    "A block or fold holds a " + e.getMessage()
                            + ", which cannot be sent to Spark's executors. Make it Serializable, or keep it out of the block.",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Spark puts a job's jars in the thread's class loader, where plain deserialization does not look. */
    private static final class WithPlugins extends ObjectInputStream {
        WithPlugins(InputStream in) throws IOException {
            super(in);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            } catch (ClassNotFoundException elsewhere) {
                return super.resolveClass(type);
            }
        }
    }
}
