package org.cacekit.io.internal.binary;

import java.io.IOException;

/** A file contradicts itself or its format. {@link BinaryFormat} words the refusal. */
public final class Damage extends IOException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure whose detail completes "the file is truncated or corrupt: ". */
    public Damage(String detail) {
        super(detail);
    }

    /** Fails with the detail unless the file is sound. */
    public static void unless(boolean sound, String detail) throws Damage {
        if (!sound) {
            throw new Damage(detail);
        }
    }
}
