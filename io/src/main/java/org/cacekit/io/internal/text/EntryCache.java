package org.cacekit.io.internal.text;

import java.util.Arrays;
import org.cacekit.io.internal.Entry;
import org.jspecify.annotations.Nullable;

/** One thread's memory of the entries of a column by their bytes, so that a repeated value costs no allocation. */
final class EntryCache {
    private static final int MOST_SLOTS = 1 << 18;

    private byte[][] keys = new byte[16][];
    private Entry[] entries = new Entry[16];
    private int size;

    @Nullable
    Entry get(byte[] bytes, int from, int to) {
        return entries[slot(bytes, from, to)];
    }

    void put(byte[] key, Entry entry) {
        if (2 * size >= keys.length) {
            makeRoom();
        }
        int slot = slot(key, 0, key.length);
        keys[slot] = key;
        entries[slot] = entry;
        size++;
    }

    /** Grows, or starts afresh in a column whose values hardly repeat. */
    private void makeRoom() {
        byte[][] oldKeys = keys;
        Entry[] oldEntries = entries;
        keys = new byte[Math.min(MOST_SLOTS, 2 * oldKeys.length)][];
        entries = new Entry[keys.length];
        size = 0;
        for (int i = 0; oldKeys.length < MOST_SLOTS && i < oldKeys.length; i++) {
            if (oldKeys[i] != null) {
                put(oldKeys[i], oldEntries[i]);
            }
        }
    }

    private int slot(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + bytes[i]) * 0x9e3779b1;
        }
        int mask = keys.length - 1;
        int slot = hash >>> Integer.numberOfLeadingZeros(mask);
        while (keys[slot] != null && !Arrays.equals(keys[slot], 0, keys[slot].length, bytes, from, to)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
